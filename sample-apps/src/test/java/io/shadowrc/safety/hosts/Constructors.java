package io.shadowrc.safety.hosts;

/** Constructors that do something before {@code super()}. Each object is on a cycle. */
public final class Constructors {
  public static final class Outer {
    final Inner inner = new Inner();

    public final class Inner {
      Outer outer() {
        return Outer.this;
      }
    }
  }

  public static final class Parent {
    Object child;
  }

  static class Base {
    final Parent parent;

    Base(Parent parent) {
      this.parent = parent;
      parent.child = this;
    }
  }

  public static final class Child extends Base {
    Child() {
      super(new Parent());
    }
  }

  public static final class Branching extends Base {
    Branching(int choice) {
      this(choice % 2 == 0 ? new Parent() : null, choice);
    }

    private Branching(Parent given, int choice) {
      super(
          switch (choice % 2) {
            case 0 -> given;
            default -> given == null ? new Parent() : given;
          });
    }
  }

  private Constructors() {}

  static void run() {
    int tied = 0;
    for (int round = 0; round < Ring.PAIRS; round++) {
      Outer outer = new Outer();
      tied += outer.inner.outer() == outer ? 1 : 0;
      tied += new Child().parent.child instanceof Child ? 1 : 0;
      tied += new Branching(round).parent.child instanceof Branching ? 1 : 0;
    }
    System.out.println("constructors tied " + tied);
  }
}
