package io.shadowrc.safety.hosts;

import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.zip.Deflater;

/** Drops its rings and exits while another thread keeps an array pinned in native code. */
public final class Compressing {
  private static final CountDownLatch BEGUN = new CountDownLatch(1);

  public static void main(String[] args) throws InterruptedException {
    Thread thread = new Thread(Compressing::compressForEver);
    thread.setDaemon(true);
    thread.start();
    BEGUN.await();
    Ring.dropPairs();
  }

  private static void compressForEver() {
    byte[] noise = new byte[1 << 20];
    new Random(1).nextBytes(noise);
    byte[] compressed = new byte[2 * noise.length];
    Deflater deflater = new Deflater();
    while (true) {
      deflater.reset();
      deflater.setInput(noise);
      deflater.finish();
      deflater.deflate(compressed);
      BEGUN.countDown();
    }
  }
}
