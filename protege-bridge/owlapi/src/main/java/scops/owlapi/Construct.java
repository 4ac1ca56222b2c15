package scops.owlapi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.vocab.OWLRDFVocabulary;

/** An OWL object that has parts, as an OWL/XML element: its name, attributes and parts in order. */
final class Construct {
  /** Where the OWL API's name for a type of axiom is not that of OWL/XML. */
  private static final Map<AxiomType<?>, String> AXIOM_NAMES =
      Map.of(
          AxiomType.IRREFLEXIVE_OBJECT_PROPERTY, "IrreflexiveObjectProperty",
          AxiomType.SUB_PROPERTY_CHAIN_OF, "SubObjectPropertyOf",
          AxiomType.ANNOTATION_PROPERTY_RANGE, "AnnotationPropertyRange",
          AxiomType.SWRL_RULE, "DLSafeRule");

  final String name;
  final Map<String, String> attributes;

  /** OWL objects, constructs, or collections of them. */
  final List<Object> parts;

  private Construct(String name, Map<String, String> attributes, List<Object> parts) {
    this.name = name;
    this.attributes = attributes;
    this.parts = parts;
  }

  private static Construct element(String name, Object... parts) {
    return new Construct(name, Map.of(), List.of(parts));
  }

  /** The OWL API allows a union, intersection or enumeration of nothing, and OWL/XML does not. */
  private static Construct operator(String name, Set<?> operands) {
    if (!operands.isEmpty()) {
      return element(name, operands);
    }
    boolean isData = name.startsWith("Data");
    var top = isData ? OWLRDFVocabulary.RDFS_LITERAL : OWLRDFVocabulary.OWL_THING;
    var all =
        new Construct(
            isData ? "Datatype" : "Class", Map.of("IRI", top.getIRI().toString()), List.of());
    return name.endsWith("IntersectionOf")
        ? all
        : element(isData ? "DataComplementOf" : "ObjectComplementOf", all);
  }

  /** Whether it is an axiom with no operands, which says nothing and has no form in OWL/XML. */
  static boolean isEmpty(OWLAxiom axiom) {
    return axiom instanceof OWLNaryAxiom && ((Collection<?>) parts(axiom)).isEmpty();
  }

  static Construct of(Object object) {
    if (object instanceof Construct) {
      return (Construct) object;
    } else if (object instanceof OWLAxiom) {
      var axiom = (OWLAxiom) object;
      AxiomType<?> type = axiom.getAxiomType();
      String name = AXIOM_NAMES.getOrDefault(type, type.getName());
      return element(name, axiom.getAnnotations(), parts(axiom));
    } else if (object instanceof OWLAnnotation) {
      var it = (OWLAnnotation) object;
      return element("Annotation", it.getAnnotations(), it.getProperty(), it.getValue());
    } else if (object instanceof OWLClassExpression) {
      return classExpression((OWLClassExpression) object);
    } else if (object instanceof OWLObjectInverseOf) {
      return element("ObjectInverseOf", ((OWLObjectInverseOf) object).getInverse());
    } else if (object instanceof OWLFacetRestriction) {
      var it = (OWLFacetRestriction) object;
      var facet = Map.of("facet", it.getFacet().getIRI().toString());
      return new Construct("FacetRestriction", facet, List.of(it.getFacetValue()));
    } else if (object instanceof SWRLAtom) {
      return atom((SWRLAtom) object);
    }
    return dataRange((OWLDataRange) object);
  }

  /** The results of getters that OWL API 4 and 5 have by one name, but with other return types. */
  static List<Object> get(OWLAxiom axiom, String... getters) {
    var results = new ArrayList<Object>();
    for (String getter : getters) {
      try {
        results.add(axiom.getAxiomType().getActualClass().getMethod(getter).invoke(axiom));
      } catch (ReflectiveOperationException e) {
        throw new ScopsException("This version of the OWL API is not supported: " + e, e);
      }
    }
    return results;
  }

  private static Object parts(OWLAxiom axiom) {
    if (axiom instanceof OWLDeclarationAxiom) {
      return ((OWLDeclarationAxiom) axiom).getEntity();
    } else if (axiom instanceof OWLClassAxiom) {
      return classAxiom(axiom);
    } else if (axiom instanceof OWLIndividualAxiom) {
      return assertion(axiom);
    } else if (axiom instanceof OWLHasKeyAxiom) {
      var it = (OWLHasKeyAxiom) axiom;
      return List.of(
          it.getClassExpression(),
          it.getObjectPropertyExpressions(),
          it.getDataPropertyExpressions());
    } else if (axiom instanceof OWLDatatypeDefinitionAxiom) {
      var it = (OWLDatatypeDefinitionAxiom) axiom;
      return List.of(it.getDatatype(), it.getDataRange());
    } else if (axiom instanceof SWRLRule) {
      var it = (SWRLRule) axiom;
      return List.of(element("Body", it.getBody()), element("Head", it.getHead()));
    } else if (axiom instanceof OWLAnnotationAxiom) {
      return annotationAxiom(axiom);
    }
    return propertyAxiom(axiom);
  }

  private static Object classAxiom(OWLAxiom axiom) {
    if (axiom instanceof OWLSubClassOfAxiom) {
      var it = (OWLSubClassOfAxiom) axiom;
      return List.of(it.getSubClass(), it.getSuperClass());
    } else if (axiom instanceof OWLDisjointUnionAxiom) {
      var it = (OWLDisjointUnionAxiom) axiom;
      return List.of(it.getOWLClass(), it.getClassExpressions());
    }
    return ((OWLNaryClassAxiom) axiom).getClassExpressions();
  }

  private static Object assertion(OWLAxiom axiom) {
    if (axiom instanceof OWLClassAssertionAxiom) {
      var it = (OWLClassAssertionAxiom) axiom;
      return List.of(it.getClassExpression(), it.getIndividual());
    } else if (axiom instanceof OWLPropertyAssertionAxiom) {
      var it = (OWLPropertyAssertionAxiom<?, ?>) axiom;
      return List.of(it.getProperty(), it.getSubject(), it.getObject());
    }
    return ((OWLNaryIndividualAxiom) axiom).getIndividuals();
  }

  private static Object propertyAxiom(OWLAxiom axiom) {
    if (axiom instanceof OWLSubPropertyAxiom) {
      var it = (OWLSubPropertyAxiom<?>) axiom;
      return List.of(it.getSubProperty(), it.getSuperProperty());
    } else if (axiom instanceof OWLSubPropertyChainOfAxiom) {
      var it = (OWLSubPropertyChainOfAxiom) axiom;
      return List.of(element("ObjectPropertyChain", it.getPropertyChain()), it.getSuperProperty());
    } else if (axiom instanceof OWLInverseObjectPropertiesAxiom) {
      var it = (OWLInverseObjectPropertiesAxiom) axiom;
      return List.of(it.getFirstProperty(), it.getSecondProperty());
    } else if (axiom instanceof OWLNaryPropertyAxiom) {
      return ((OWLNaryPropertyAxiom<?>) axiom).getProperties();
    } else if (axiom instanceof OWLPropertyDomainAxiom) {
      return get(axiom, "getProperty", "getDomain");
    } else if (axiom instanceof OWLPropertyRangeAxiom) {
      return get(axiom, "getProperty", "getRange");
    }
    return get(axiom, "getProperty");
  }

  private static Object annotationAxiom(OWLAxiom axiom) {
    if (axiom instanceof OWLAnnotationAssertionAxiom) {
      return get(axiom, "getProperty", "getSubject", "getValue");
    } else if (axiom instanceof OWLSubAnnotationPropertyOfAxiom) {
      var it = (OWLSubAnnotationPropertyOfAxiom) axiom;
      return List.of(it.getSubProperty(), it.getSuperProperty());
    } else if (axiom instanceof OWLAnnotationPropertyDomainAxiom) {
      return get(axiom, "getProperty", "getDomain");
    }
    return get(axiom, "getProperty", "getRange");
  }

  private static Construct classExpression(OWLClassExpression expression) {
    String name = expression.getClassExpressionType().getName();
    if (expression instanceof OWLNaryBooleanClassExpression) {
      return operator(name, ((OWLNaryBooleanClassExpression) expression).getOperands());
    } else if (expression instanceof OWLObjectComplementOf) {
      return element(name, ((OWLObjectComplementOf) expression).getOperand());
    } else if (expression instanceof OWLObjectOneOf) {
      return operator(name, ((OWLObjectOneOf) expression).getIndividuals());
    } else if (expression instanceof OWLObjectHasSelf) {
      return element(name, ((OWLObjectHasSelf) expression).getProperty());
    }
    Map<String, String> attributes =
        expression instanceof HasCardinality
            ? Map.of("cardinality", String.valueOf(((HasCardinality) expression).getCardinality()))
            : Map.of();
    Object property = ((OWLRestriction) expression).getProperty();
    Object filler = ((HasFiller<?>) expression).getFiller();
    return new Construct(name, attributes, List.of(property, filler));
  }

  private static Construct dataRange(OWLDataRange range) {
    if (range instanceof OWLDatatypeRestriction) {
      var it = (OWLDatatypeRestriction) range;
      return element("DatatypeRestriction", it.getDatatype(), it.getFacetRestrictions());
    } else if (range instanceof OWLDataComplementOf) {
      return element("DataComplementOf", ((OWLDataComplementOf) range).getDataRange());
    } else if (range instanceof OWLDataOneOf) {
      return operator("DataOneOf", ((OWLDataOneOf) range).getValues());
    }
    String name = range instanceof OWLDataUnionOf ? "DataUnionOf" : "DataIntersectionOf";
    return operator(name, ((OWLNaryDataRange) range).getOperands());
  }

  private static Construct atom(SWRLAtom atom) {
    if (atom instanceof SWRLBuiltInAtom) {
      var it = (SWRLBuiltInAtom) atom;
      var iri = Map.of("IRI", it.getPredicate().toString());
      return new Construct("BuiltInAtom", iri, List.of(it.getArguments()));
    } else if (atom instanceof SWRLUnaryAtom) {
      String name = atom instanceof SWRLClassAtom ? "ClassAtom" : "DataRangeAtom";
      return element(name, atom.getPredicate(), ((SWRLUnaryAtom<?>) atom).getArgument());
    }
    var it = (SWRLBinaryAtom<?, ?>) atom;
    List<Object> arguments = List.of(it.getFirstArgument(), it.getSecondArgument());
    if (atom instanceof SWRLSameIndividualAtom) {
      return element("SameIndividualAtom", arguments);
    } else if (atom instanceof SWRLDifferentIndividualsAtom) {
      return element("DifferentIndividualsAtom", arguments);
    }
    String name = atom instanceof SWRLDataPropertyAtom ? "DataPropertyAtom" : "ObjectPropertyAtom";
    return element(name, atom.getPredicate(), arguments);
  }
}
