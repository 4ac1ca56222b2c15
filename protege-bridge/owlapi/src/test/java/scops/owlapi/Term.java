package scops.owlapi;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A piece of functional syntax that knows the smaller pieces that can take its place. */
final class Term {
  /** A term may be replaced by a part of the same sort. */
  enum Sort {
    CLASS,
    RANGE,
    OTHER
  }

  private final Sort sort;
  private final String format;
  private final List<Term> parts;

  /** The format has a {@code %s} for each part, and may use them by position. */
  Term(Sort sort, String format, Term... parts) {
    this.sort = sort;
    this.format = format;
    this.parts = List.of(parts);
  }

  Stream<Term> smaller() {
    Stream<Term> inner = parts.stream().filter(part -> part.sort == sort && sort != Sort.OTHER);
    Stream<Term> top =
        sort == Sort.CLASS && !parts.isEmpty()
            ? Stream.of(new Term(sort, "owl:Thing"), new Term(sort, "owl:Nothing"))
            : Stream.empty();
    return Stream.concat(
        Stream.concat(top, inner),
        withOneSmaller(parts).map(others -> new Term(sort, format, others.toArray(Term[]::new))));
  }

  /** Each list that has a smaller term in one place. */
  static Stream<List<Term>> withOneSmaller(List<Term> terms) {
    return IntStream.range(0, terms.size())
        .boxed()
        .flatMap(
            at ->
                terms
                    .get(at)
                    .smaller()
                    .map(
                        term -> {
                          var changed = new ArrayList<>(terms);
                          changed.set(at, term);
                          return changed;
                        }));
  }

  static String lines(List<Term> terms) {
    return terms.stream().map(Term::toString).collect(Collectors.joining("\n"));
  }

  @Override
  public String toString() {
    return String.format(format, parts.toArray());
  }
}
