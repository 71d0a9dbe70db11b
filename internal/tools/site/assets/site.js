// The search over names.js, the sidebar, and the size of pictures.
"use strict";

const form = document.querySelector("header form");
const input = form.querySelector("input");
const found = form.querySelector("ol");
const mostResults = 50;

const lowerTexts = texts.map((text) => text.toLowerCase());
const rows = names.map(([name, kind, holder, address, origin, text]) => ({ name, kind, holder, address, origin, text }));

// What it costs to find a word in each place, as all of it, as its start, or elsewhere in it. The cheapest row is first.
const nameCosts = [0, 2, 3];
const holderCosts = [1, 4, 5];
const kindCost = 2;
const phraseCost = 6;
const textCost = 8;

function costIn(place, word, [whole, start, part]) {
  const position = place.toLowerCase().indexOf(word);
  if (position < 0) return Infinity;
  return position > 0 ? part : place.length === word.length ? whole : start;
}

// One word has to be in the name or the statement. The others may also be in the holder or the kind.
// A field that is inherited is found only along with its holder, since its origin has it too.
function cost(row, words, phrase) {
  const text = lowerTexts[row.text];
  const own = words.map((word) => Math.min(costIn(row.name, word, nameCosts), text.includes(word) ? textCost : Infinity));
  const inHolder = words.map((word) => costIn(row.holder, word, holderCosts));
  const least = words.map((word, i) => Math.min(own[i], inHolder[i], row.kind.split(" ").includes(word) ? kindCost : Infinity));
  const total = least.reduce((a, b) => a + b);
  if (total === Infinity) return total;
  const namesHolder = (subject) => words.some((_, i) => i !== subject && inHolder[i] < own[i]);
  const costs = words.map((_, i) => (row.origin && !namesHolder(i) ? Infinity : total - least[i] + own[i]));
  return Math.min(...costs, !row.origin && text.includes(phrase) ? phraseCost : Infinity);
}

function search(query) {
  const phrase = query.toLowerCase().replace(/\s+/g, " ");
  const words = phrase.split(/ |\b[!#]\b/);
  return rows
    .map((row) => ({ row, cost: cost(row, words, phrase) }))
    .filter((match) => match.cost < Infinity)
    .sort((a, b) => a.cost - b.cost || a.row.name.length - b.row.name.length)
    .slice(0, mostResults)
    .map((match) => match.row);
}

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function result({ name, kind, holder, address, origin, text }) {
  const place = kind + (holder && ` in ${holder}`) + (origin && `, from ${origin}`);
  const link = element("a", name + " ", element("small", place), " ", element("code", texts[text]));
  link.href = address;
  return element("li", link);
}

function update() {
  const query = input.value.trim();
  const results = query ? search(query).map(result) : [];
  found.replaceChildren(...(results.length ? results : [element("li", "Nothing is found.")]));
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

// The sidebar starts at the page at hand. On a narrow screen it lies over the page, until a link is followed.
const sidebar = document.querySelector("aside");
function showCurrent() {
  const current = sidebar.querySelector("[aria-current]");
  const list = current?.closest("section");
  list?.scrollTo(0, current.offsetTop - list.clientHeight / 2);
}
showCurrent();
sidebar.addEventListener("toggle", showCurrent);
sidebar.addEventListener("click", (event) => {
  if (event.target.closest("a") && sidebar.matches(":popover-open")) sidebar.hidePopover();
});

// A picture shrinks only while it can be read. Past that it scrolls, and starts at its subject.
for (const picture of document.querySelectorAll("figure svg")) {
  const figure = picture.parentElement;
  picture.style.minWidth = 0.7 * picture.viewBox.baseVal.width + "px";
  const subject = (picture.querySelector(".current") ?? picture).getBoundingClientRect();
  figure.scrollLeft = subject.left + subject.width / 2 - figure.getBoundingClientRect().left - figure.clientWidth / 2;
}
