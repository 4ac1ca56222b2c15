package scops.owlapi;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import scops.owlapi.Term.Sort;

/**
 * Random SROIQ(D) over a few names, from a grammar in which {@code $X} stands for a random X.
 *
 * <p>Every subset of the axioms is in OWL 2 DL: p, q and r stay simple, s has only those below it,
 * and t has those and s.
 */
final class Generator {
  static final List<String> CLASSES = List.of(":A", ":B", ":C", ":D");
  static final List<String> INDIVIDUALS = List.of(":a", ":b", ":c");
  static final List<String> PROPERTIES = List.of(":p", ":q", ":r", ":s", ":t");
  static final List<String> DATA_PROPERTIES = List.of(":d", ":e");
  static final List<String> LITERALS =
      List.of(
          "\"0\"^^xsd:integer",
          "\"1\"^^xsd:integer",
          "\"2\"^^xsd:integer",
          "\"1.0\"^^xsd:decimal",
          "\"1.5\"^^xsd:decimal",
          "\"true\"^^xsd:boolean",
          "\"a\"^^xsd:string",
          "\"ab\"^^xsd:string");

  private static final Pattern HOLE = Pattern.compile("\\$(\\w+)");

  // A form that is listed twice is twice as likely. Each family can be off for a whole ontology.
  private static final String[] CLASS_FAMILIES = {
    "ObjectIntersectionOf($C $C); ObjectUnionOf($C $C); ObjectComplementOf($C);"
        + " ObjectSomeValuesFrom($Any $C); ObjectSomeValuesFrom($Simple $C); ObjectAllValuesFrom($Any $C)",
    "ObjectMinCardinality($Count $Simple $C); ObjectMaxCardinality($Count $Simple $C);"
        + " ObjectMaxCardinality(1 $Simple $C); ObjectExactCardinality($Count $Simple $C)",
    "ObjectOneOf($I); ObjectOneOf($I $I); ObjectHasValue($Any $I)",
    "ObjectHasSelf($Simple); ObjectHasSelf($Simple); ObjectSomeValuesFrom(owl:topObjectProperty $C)",
    // HermiT miscounts in a union or intersection of data ranges.
    "DataSomeValuesFrom($Data $R); DataAllValuesFrom($Data $R); DataHasValue($Data $L);"
        + " DataMinCardinality($Count $Data $Plain); DataMaxCardinality($Count $Data $Plain)",
  };
  // HermiT overlooks a key on a class expression.
  private static final String[] AXIOM_FAMILIES = {
    "SubClassOf($Named $C); SubClassOf($Named $C); SubClassOf($Named $C); SubClassOf($C $Named);"
        + " SubClassOf($C $C); EquivalentClasses($Named $C); EquivalentClasses($Named $C);"
        + " DisjointClasses(:A :B); DisjointUnion(:D :B :C); ObjectPropertyDomain($Any $C);"
        + " ClassAssertion($C $I); ClassAssertion($C $I); ObjectPropertyAssertion($Any $I $I);"
        + " ObjectPropertyAssertion($Simple $I $I); SubObjectPropertyOf($Simple $Any)",
    "FunctionalObjectProperty($Simple); InverseFunctionalObjectProperty($Simple);"
        + " ObjectPropertyRange($Any $C)",
    "SameIndividual(:a :b); DifferentIndividuals(:b :c); DifferentIndividuals(:a :b :c);"
        + " NegativeObjectPropertyAssertion($Any $I $I); HasKey($Named ($Simple) ());"
        + " SubClassOf($Named ObjectOneOf($I $I))",
    "ReflexiveObjectProperty($Any); IrreflexiveObjectProperty($Simple); SymmetricObjectProperty($Any);"
        + " AsymmetricObjectProperty($Simple); DisjointObjectProperties(:p :q);"
        + " DisjointObjectProperties(:q ObjectInverseOf(:r)); InverseObjectProperties(:p :r)",
    "DataPropertyAssertion($Data $I $L); DataPropertyAssertion($Data $I $L);"
        + " NegativeDataPropertyAssertion($Data $I $L); FunctionalDataProperty($Data);"
        + " SubDataPropertyOf(:d :e); DisjointDataProperties(:d :e); DataPropertyRange($Data $R);"
        + " DataPropertyDomain($Data $C); HasKey($Named () ($Data)); HasKey(owl:Thing ($Simple) ($Data))",
    "TransitiveObjectProperty(:s); TransitiveObjectProperty(:t); SubObjectPropertyOf(:s :t);"
        + " SubObjectPropertyOf(ObjectPropertyChain($Simple $Simple) :s);"
        + " SubObjectPropertyOf(ObjectPropertyChain(:s $Simple) :s);"
        + " SubObjectPropertyOf(ObjectPropertyChain($Simple :t) :t);"
        + " SubObjectPropertyOf(ObjectPropertyChain($Simple :s $Simple) :t)",
  };
  private static final List<String> SIMPLE_RANGES =
      forms(
          "rdfs:Literal; xsd:integer; xsd:decimal; xsd:boolean; xsd:string; xsd:nonNegativeInteger;"
              + " DataOneOf($L); DataOneOf($L $L);"
              + " DatatypeRestriction(xsd:integer xsd:minInclusive $N xsd:maxInclusive $N);"
              + " DatatypeRestriction(xsd:integer xsd:maxExclusive $N);"
              + " DatatypeRestriction(xsd:decimal xsd:minExclusive $N);"
              + " DatatypeRestriction(xsd:decimal xsd:minInclusive $N xsd:maxInclusive $N);"
              + " DatatypeRestriction(xsd:string xsd:maxLength $N);"
              + " DatatypeRestriction(xsd:string xsd:pattern \"ab?\"^^xsd:string)");
  private static final List<String> RANGES =
      forms("DataComplementOf($R); DataIntersectionOf($R $R); DataUnionOf($R $R)");

  private final Random random;
  private final List<String> classForms = new ArrayList<>();
  private final List<String> axiomForms = new ArrayList<>();
  private final int properties;
  private final boolean inverses;
  private int depth;

  Generator(long seed) {
    // The first numbers from neighbouring seeds are alike.
    random = new Random(new java.util.SplittableRandom(seed).nextLong());
    for (int family = 0; family < AXIOM_FAMILIES.length; family++) {
      if (family == 0 || random.nextInt(5) < 3) {
        axiomForms.addAll(forms(AXIOM_FAMILIES[family]));
        if (family < CLASS_FAMILIES.length) {
          classForms.addAll(forms(CLASS_FAMILIES[family]));
        }
      }
    }
    properties = 1 + random.nextInt(3);
    inverses = random.nextInt(4) > 0;
  }

  List<Term> axioms() {
    var axioms = new ArrayList<Term>();
    for (int left = 5 + random.nextInt(18); left > 0; left--) {
      axioms.add(fill(Sort.OTHER, pick(axiomForms)));
    }
    return axioms;
  }

  /** A form with its holes filled. */
  Term fill(String form) {
    return fill(Sort.OTHER, form);
  }

  private static List<String> forms(String text) {
    return List.of(text.split("; "));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Term fill(Sort sort, String form) {
    Term[] parts =
        HOLE.matcher(form).results().map(hole -> any(hole.group(1))).toArray(Term[]::new);
    return new Term(sort, HOLE.matcher(form).replaceAll("%s"), parts);
  }

  private Term any(String kind) {
    switch (kind) {
      case "C":
        return nested(
            Sort.CLASS, classForms, () -> random.nextInt(8) == 0 ? "owl:Thing" : pick(CLASSES));
      case "R":
        return nested(Sort.RANGE, RANGES, () -> pick(SIMPLE_RANGES));
      case "Plain":
        return fill(pick(SIMPLE_RANGES));
      case "Named":
        return fill(Sort.CLASS, pick(CLASSES));
      case "Simple":
        return oriented(pick(PROPERTIES.subList(0, properties)));
      case "Any":
        return random.nextBoolean() ? any("Simple") : oriented(pick(PROPERTIES.subList(3, 5)));
      case "Data":
        return fill(pick(DATA_PROPERTIES));
      case "I":
        return fill(pick(INDIVIDUALS));
      case "L":
        return fill(pick(LITERALS));
      case "N":
        return fill(pick(LITERALS.subList(0, 3)));
      case "Count":
        return fill(pick(List.of("1", "2", "2", "3")));
      default:
        throw new IllegalArgumentException(kind);
    }
  }

  private Term oriented(String property) {
    return fill(
        inverses && random.nextInt(3) == 0 ? "ObjectInverseOf(" + property + ")" : property);
  }

  private Term nested(Sort sort, List<String> forms, Supplier<String> leaf) {
    boolean deeper = random.nextInt(10) < 8 - 3 * depth;
    depth++;
    Term term = fill(sort, deeper ? pick(forms) : leaf.get());
    depth--;
    return term;
  }
}
