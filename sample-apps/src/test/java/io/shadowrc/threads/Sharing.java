package io.shadowrc.threads;

/** One thread makes an object, and stores it in 300 fields. Another stores it in 1,000 more. */
final class Sharing {
  static final class Config {}

  record User(Config config, User next) {}

  static User users;

  public static void main(String[] args) throws InterruptedException {
    Config[] made = {new Config()};
    addUsers(made, 300);
    Thread other = new Thread(() -> addUsers(made, 1000));
    other.start();
    other.join();
    // The main thread, and not the end of the other, lets go of the array's pointer.
    made[0] = null;
  }

  private static void addUsers(Config[] made, int count) {
    for (int user = 0; user < count; user++) {
      users = new User(made[0], users);
    }
  }
}
