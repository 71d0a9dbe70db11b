// The search over names.js, whose rows are [name, kind, holder, address], and the size of pictures.
"use strict";

const form = document.querySelector("header form");
const input = form.querySelector("input");
const found = form.querySelector("ol");
const mostResults = 50;

// The first word is sought in the name; the others may also be in its kind or its holder.
function search(query) {
  const [first, ...others] = query.toLowerCase().split(/\s+/);
  const rank = ([name]) => (name.toLowerCase().startsWith(first) ? 0 : 1000) + name.length;
  return names
    .filter(([name]) => name.toLowerCase().includes(first))
    .filter((row) => others.every((word) => row.slice(0, 3).join(" ").toLowerCase().includes(word)))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, mostResults);
}

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function result([name, kind, holder, address]) {
  const link = element("a", name + " ", element("small", holder ? `${kind} in ${holder}` : kind));
  link.href = address;
  return element("li", link);
}

function update() {
  const query = input.value.trim();
  const results = query ? search(query).map(result) : [];
  found.replaceChildren(...(results.length ? results : [element("li", "No such name.")]));
  found.hidden = !query;
}

input.addEventListener("input", update);
input.addEventListener("focus", update);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  found.querySelector("a")?.click();
});
form.addEventListener("keydown", (event) => {
  const stops = [input, ...found.querySelectorAll("a")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(document.activeElement) + step]?.focus();
  }
});
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== input) {
    event.preventDefault();
    input.focus();
  } else if (event.key === "Escape") {
    found.hidden = true;
  }
});
document.addEventListener("click", (event) => {
  found.hidden ||= event.target !== input;
});
form.hidden = false;
input.value ||= new URLSearchParams(location.search).get("q") ?? "";
update();

// A picture shrinks only while it can be read. Past that it scrolls, and starts at its subject.
for (const picture of document.querySelectorAll("figure svg")) {
  const figure = picture.parentElement;
  picture.style.minWidth = 0.7 * picture.viewBox.baseVal.width + "px";
  const subject = (picture.querySelector(".current") ?? picture).getBoundingClientRect();
  figure.scrollLeft = subject.left + subject.width / 2 - figure.getBoundingClientRect().left - figure.clientWidth / 2;
}
