package samples;

/**
 * A graph-reduction interpreter, the paper's own setting. The Y combinator makes recursion by tying
 * a knot: it rewrites {@code Y f} to {@code f} applied to that very node.
 *
 * <p>The program reduces {@code Y (POWER base) 4} for 1,000 bases. That term has 3 applications and
 * 2 numbers. {@code POWER} unfolds 5 times, each with 7 applications and 1 number, and {@code PRED}
 * and {@code TIMES} make 4 numbers each: 38 applications and 15 numbers in all. Below the knot lie
 * itself, {@code POWER base} and the base, so {@code rc} leaks 2,000 of 38,000 applications and
 * 1,000 of 15,000 numbers. The other collectors reclaim everything.
 *
 * <p>They differ in work. Combinators are enum constants, and so permanent: {@code jump-stack}
 * scans below one whenever an application lets go of it, and {@code permanent} never does.
 */
public final class GraphReducer {
  private static final int BASES = 1_000;
  private static final int EXPONENT = 4;

  private sealed interface Term {}

  private record Num(long value) implements Term {}

  private enum Combinator implements Term {
    I(1),
    Y(1),
    PRED(1),
    TIMES(2),
    IF_ZERO(3),
    POWER(3);

    final int arity;

    Combinator(int arity) {
      this.arity = arity;
    }
  }

  private static final class Apply implements Term {
    Term function;
    Term argument;

    Apply(Term function, Term argument) {
      this.function = function;
      this.argument = argument;
    }

    Term head() {
      return function instanceof Apply inner ? inner.head() : function;
    }

    int arguments() {
      return function instanceof Apply inner ? inner.arguments() + 1 : 1;
    }

    /** Counts from 1, at the head. */
    Term argument(int position) {
      return position == arguments() ? argument : ((Apply) function).argument(position);
    }

    /** Overwrites this node, so that all who share it see the result. */
    Term become(Term result) {
      function = Combinator.I;
      argument = result;
      return result;
    }

    Term tieKnot() {
      function = argument;
      argument = this;
      return this;
    }
  }

  private GraphReducer() {}

  private static Term reduce(Term term) {
    if (term instanceof Apply node) {
      node.function = reduce(node.function);
      if (node.head() instanceof Combinator head && node.arguments() == head.arity) {
        return reduce(rewrite(head, node));
      }
    }
    return term;
  }

  private static Term rewrite(Combinator head, Apply node) {
    Term first = node.argument(1);
    return switch (head) {
      case I -> first;
      case Y -> node.tieKnot();
      case PRED -> node.become(new Num(value(first) - 1));
      case TIMES -> node.become(new Num(value(first) * value(node.argument(2))));
      case IF_ZERO -> node.become(node.argument(value(first) == 0 ? 2 : 3));
      case POWER -> node.become(power(first, node.argument(2), node.argument(3)));
    };
  }

  /** {@code POWER base self n = IF_ZERO n 1 (TIMES base (self (PRED n)))}. */
  private static Term power(Term base, Term self, Term n) {
    Term recursion = apply(self, apply(Combinator.PRED, n));
    Term product = apply(apply(Combinator.TIMES, base), recursion);
    return apply(apply(apply(Combinator.IF_ZERO, n), new Num(1)), product);
  }

  private static Term apply(Term function, Term argument) {
    return new Apply(function, argument);
  }

  private static long value(Term term) {
    return ((Num) reduce(term)).value();
  }

  public static void main(String[] arguments) {
    long sum = 0;
    for (int base = 1; base <= BASES; base++) {
      Term power = apply(Combinator.Y, apply(Combinator.POWER, new Num(base)));
      sum += value(apply(power, new Num(EXPONENT)));
    }
    System.out.println("The first " + BASES + " fourth powers add up to " + sum);
  }
}
