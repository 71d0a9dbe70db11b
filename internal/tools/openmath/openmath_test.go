package openmath_test

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"focc/emit"
	"focc/internal/base/lists"
	"focc/internal/load"
	"focc/internal/oblige"
	"focc/internal/oblige/standing"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
	"focc/internal/tools/openmath"
)

const base = "urn:test"

type element struct {
	XMLName  xml.Name
	Base     string    `xml:"cdbase,attr"`
	CD       string    `xml:"cd,attr"`
	Name     string    `xml:"name,attr"`
	Kind     string    `xml:"kind,attr"`
	Decimal  string    `xml:"dec,attr"`
	Text     string    `xml:",chardata"`
	Children []element `xml:",any"`
}

func (e element) all(tag string) []element {
	return slices.DeleteFunc(slices.Clone(e.Children), func(child element) bool { return child.XMLName.Local != tag })
}

// String writes an object briefly. Only the symbols of the program have their dictionary.
func (e element) String() string {
	parts := lists.Map(e.Children, element.String)
	switch e.XMLName.Local {
	case "OMS":
		if e.Base == base && e.CD != "focc1" {
			return e.CD + "#" + e.Name
		}
		return e.Name
	case "OMV":
		return e.Name
	case "OMA":
		return parts[0] + "(" + strings.Join(parts[1:], ", ") + ")"
	case "OMBIND":
		return parts[0] + "[" + parts[1] + ". " + parts[2] + "]"
	case "OMATTR":
		return parts[1] + ":" + e.Children[0].Children[1].String()
	case "OMSTR":
		return `"` + e.Text + `"`
	}
	return strings.TrimSpace(e.Text) + e.Decimal + strings.Join(parts, " ")
}

func generate(t *testing.T, program *load.Program) []emit.File {
	t.Helper()
	proofs := &standing.Proofs{List: oblige.List(program.Units, oblige.Options{})}
	files, err := openmath.Generate(proofs, openmath.Options{Base: base, Date: time.Unix(0, 0).UTC()})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

var (
	xmlName  = regexp.MustCompile(`^[A-Za-z_][\w.]*$`)
	official = strings.Fields(`arith1#plus arith1#minus arith1#times arith1#unary_minus arith1#abs arith1#divide
		fns1#lambda integer1#quotient list1#list logic1#and logic1#or logic1#xor logic1#not logic1#implies
		logic1#equivalent logic1#true logic1#false minmax1#min minmax1#max piece1#piecewise piece1#piece
		piece1#otherwise quant1#forall quant1#exists relation1#eq relation1#neq relation1#lt relation1#leq relation1#gt
		relation1#geq rounding1#floor set1#in set1#set set1#cartesian_product setname1#Z sts#type`)
)

// definitions has the entry of each symbol, by cd#name.
type definitions map[string]element

// parse checks the structure of dictionaries, and that they define or bind all that they use.
func parse(t *testing.T, files []emit.File) definitions {
	t.Helper()
	defined := definitions{}
	for _, file := range files {
		var cd element
		if err := xml.Unmarshal([]byte(file.Text), &cd); err != nil {
			t.Fatalf("%s: %v", file.Path, err)
		}
		for _, tag := range []string{"CDName", "CDDate", "CDStatus", "CDVersion", "CDRevision"} {
			if len(cd.all(tag)) != 1 {
				t.Fatalf("%s needs one %s", file.Path, tag)
			}
		}
		name := cd.all("CDName")[0].Text
		if cd.XMLName.Space != "http://www.openmath.org/OpenMathCD" || file.Path != name+".ocd" ||
			!xmlName.MatchString(name) || len(cd.all("CDDefinition")) == 0 {
			t.Errorf("%s is not the dictionary %s", file.Path, name)
		}
		for _, entry := range cd.all("CDDefinition") {
			own := entry.all("Name")[0].Text
			_, isTaken := defined[name+"#"+own]
			if isTaken || !xmlName.MatchString(own) || len(entry.all("Description")) != 1 {
				t.Errorf("%s: the entry of %s is wrong", file.Path, own)
			}
			defined[name+"#"+own] = entry
		}
	}
	for symbol, entry := range defined {
		for _, property := range entry.all("FMP") {
			if problem := defined.fault(property.Children[0], nil); problem != "" {
				t.Errorf("%s: %s in %s", symbol, problem, property)
			}
		}
	}
	return defined
}

func (d definitions) fault(e element, bound []string) string {
	children := e.Children
	switch tag := e.XMLName.Local; {
	case e.XMLName.Space != "http://www.openmath.org/OpenMath":
		return tag + " is in another namespace"
	case tag == "OMS":
		_, isDefined := d[e.CD+"#"+e.Name]
		if e.Base == base && !isDefined || e.Base != base && !slices.Contains(official, e.CD+"#"+e.Name) {
			return e.CD + "#" + e.Name + " is not defined"
		}
	case tag == "OMV" && !slices.Contains(bound, e.Name):
		return e.Name + " is free"
	case tag == "OMBIND":
		if len(children) != 3 || len(children[1].Children) == 0 {
			return "a binding lacks a part"
		}
		for _, v := range children[1].Children {
			if v.XMLName.Local == "OMATTR" {
				v = v.Children[1]
			}
			if slices.Contains(bound, v.Name) || !xmlName.MatchString(v.Name) {
				return v.Name + " cannot be bound"
			}
			bound = append(slices.Clip(bound), v.Name)
		}
	}
	for _, child := range children {
		if problem := d.fault(child, bound); problem != "" {
			return problem
		}
	}
	return ""
}

// expect checks the formal properties of one kind that a symbol has.
func (d definitions) expect(t *testing.T, symbol, kind, want string) {
	t.Helper()
	var got []string
	for _, property := range d[symbol].all("FMP") {
		if property.Kind == kind {
			got = append(got, property.String())
		}
	}
	if strings.Join(got, "; ") != want {
		t.Errorf("the %s of %s is\n%s, want\n%s", kind, symbol, strings.Join(got, "; "), want)
	}
}

func TestEachFormOfStatement(t *testing.T) {
	const context = `open arithmetic
		type shape = Dot | Box(int, int);; type point = { x in int; y in int };;
		logical let empty(l in list('a)) = not (ex v in 'a, l = [v]);;
		let at(f, v) = f(v);;`
	for statement, want := range map[string]string{
		`all a, b in int, a < b -> not (a >= b) <-> a <> b or a <= b and b > a`: "forall[a b. implies(and(in(a, Z), " +
			"in(b, Z)), equivalent(implies(lt(a, b), not(geq(a, b))), or(neq(a, b), and(leq(a, b), gt(b, a)))))]",
		`ex p in int * bool, snd(p) && notb(false) || true`: "exists[p. and(in(p, cartesian_product(Z, bool)), " +
			"or(and(snd(p), not(false)), true))]",
		`all n in int, ex n in int, n = -n`: "forall[n. implies(in(n, Z), " +
			"exists[n_1. and(in(n_1, Z), eq(n_1, unary_minus(n_1)))])]",
		`all f in 'a -> option('a), f = f`: "forall[type_a. implies(is_type(type_a), " +
			"forall[f. implies(in(f, function(type_a, option(type_a))), eq(f, f))])]",
		`abs(1 - 2) * 3 + -4 = 5 / 0 % 6`:     "eq(plus(times(abs(minus(1, 2)), 3), -4), mod(div(5, 0), 6))",
		`if true then (1 = 1) else (1 = 2)`:   "piecewise(piece(eq(1, 1), true), otherwise(eq(1, 2)))",
		`at(abs, 1) = at(fun k -> k, 1)`:      "eq(a#at(lambda[x:Z. abs(x)], 1), a#at(lambda[k:Z. k], 1))",
		`let id(v) = v in (id(1) = 1)`:        "lambda[id. eq(id(1), 1)](lambda[v. v])",
		`(1, "<é&", ()) <> (1, "a" ^ "", ())`: `neq(tuple(1, "<é&", nothing), tuple(1, concat("a", ""), nothing))`,
		"\"\x01\" = string_of_int(1)":         "eq(string_of_bytes(AQ==), string_of_int(1))",
		`empty([1])`:                          "a#empty(Z)(cons(1, list()))",
		`let rec down(k) = down(k - 1) + 1 in (down(1) = 0)`: "letrec[down. tuple(lambda[k:Z. " +
			"plus(down(minus(k, 1)), 1)], eq(down(1), 0))]",
		`match Some(Dot) with | Some(Box(1, _) as b) -> (b <> Dot) | None -> false | _ -> true`: "match(some(a#Dot), " +
			"pattern[b any. case(some(alias(a#Box(1, any), b)), neq(b, a#Dot))], case(none, false), " +
			"pattern[any_1. case(any_1, true)])",
		`{ { x = 1; y = 2 } with y = 3 }.x = 1`: "eq(a#point.x(lambda[record. " +
			"a#make.point(a#point.x(record), 3)](a#make.point(1, 2))), 1)",
	} {
		program := loadtest.Source(t, "a.foc", context+"theorem it : "+statement+" proof: assumed;;")
		d := parse(t, generate(t, program))
		d.expect(t, "a#it", "theorem", want)
		d.expect(t, "arithmetic#min", "defining",
			"forall[a b. implies(and(in(a, Z), in(b, Z)), eq(arithmetic#min(a, b), min(set(a, b))))]")
	}
}

const algebra = `
(** Has a <law> & no more. *)
species magma =
  rep;
  (** The law. *)
  sig mul in self -> self -> self;
  property idle' : all x in self, mul(x, x) = x;
end
species pointed(m is magma, e in m) inherits magma =
  rep = m;
  let mul(x, y) = m!mul(x, y);
  final let unit in self = e;
  proof of idle': auto;
end
species evens =
  rep = int invariant n : n % 2 = 0 default 0;
  private let half(x in self) = unpack(x) / 2;
  collection copy(k in int) implements magma = rep = int; let mul(x, _) = x; proof of idle': auto; end;
end
collection left implements magma = rep = int; let mul(x, _) = x; let zero in self = 0; proof of idle': assumed; end
collection Magma implements pointed(left, left!zero);;
collection two implements evens;;
theorem outside : all x in left, left!mul(x, left!zero) = x;;
theorem inside : let collection c = two!copy(1) in true;;`

func TestSpeciesParametersAndCollections(t *testing.T) {
	d := parse(t, generate(t, loadtest.Source(t, "a.foc", algebra)))
	idle := func(carrier, mul string) string {
		return "forall[x. implies(in(x, " + carrier + "), eq(" + mul + "(x, x), x))]"
	}
	d.expect(t, "magma#idle_prime", "property", idle("magma#self", "magma#mul"))
	d.expect(t, "pointed#idle_prime", "theorem", idle("pointed#self", "pointed#mul"))
	d.expect(t, "pointed#m", "hypothesis", idle("pointed#m", "pointed#m.mul"))
	d.expect(t, "a_Magma#idle_prime", "theorem", idle("a_Magma#self", "a_Magma#mul"))
	d.expect(t, "magma#mul", "type", "in(magma#mul, function(magma#self, function(magma#self, magma#self)))")
	d.expect(t, "pointed#self", "defining", "eq(pointed#self, pointed#m)")
	d.expect(t, "pointed#unit", "defining", "eq(pointed#unit, pointed#e)")
	d.expect(t, "pointed#mul", "defining", "")
	d.expect(t, "left#self", "defining", "")
	d.expect(t, "evens#half", "default",
		"forall[x. implies(in(x, evens#self), eq(evens#half(x), div(evens#rep.unpack(x), 2)))]")
	d.expect(t, "a#outside", "theorem", "forall[x. implies(in(x, left#self), eq(left#mul(x, left#zero), x))]")
	for symbol, want := range map[string]string{
		"pointed#m.mul": "The law.", "pointed#idle_prime": "Status: unchecked (auto).",
		"left#idle_prime": "Status: open.",
	} {
		if got := d[symbol].all("Description")[0].Text; !strings.Contains(got, want) {
			t.Errorf("the description of %s lacks %q:\n%s", symbol, want, got)
		}
	}
}

const focalize = `open "basics";;
let ( +* ) (x, y) = (1.5e30, 'c', x + y);;
let far = internal int external | caml -> {* 1 < 2 *};;
let both(x) = begin print_int(x); x end;;`

func programs(t *testing.T) map[string]*load.Program {
	all := map[string]*load.Program{
		"accepted": loadtest.Files(t, testenv.Path(t, "testdata/accept")),
		"algebra":  loadtest.Source(t, "a.foc", algebra),
		"focalize": loadtest.Source(t, "b.fcl", focalize),
	}
	if !testing.Short() {
		all["library"] = load.Library()
	}
	return all
}

func TestAllThatIsUsedIsDefined(t *testing.T) {
	for _, program := range programs(t) {
		parse(t, generate(t, program))
	}
}

// The schema is omcd2.rnc of the OpenMath standard, with openmath2.rnc beside it.
func TestAgainstTheSchema(t *testing.T) {
	schema := os.Getenv("OPENMATH_SCHEMA")
	if schema == "" {
		t.Skip("OPENMATH_SCHEMA does not name a copy of the schema")
	}
	testenv.Need(t, "jing")
	dir, args := t.TempDir(), []string{"-c", schema}
	for name, program := range programs(t) {
		files := generate(t, program)
		if err := emit.Write(filepath.Join(dir, name), map[string][]emit.File{"openmath": files}); err != nil {
			t.Fatal(err)
		}
		for _, file := range files {
			args = append(args, filepath.Join(name, file.Path))
		}
		t.Logf("%s: %d dictionaries", name, len(files))
	}
	testenv.Run(t, dir, "jing", args...)
}
