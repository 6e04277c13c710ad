package shop.checkout;

import org.jsoup.Jsoup;

/** A receipt and its copy point to each other. Its text leaves cycles of a library's. */
public final class Receipt {
  private Receipt twin;

  public Receipt copy() {
    twin = new Receipt();
    twin.twin = this;
    return twin;
  }

  public String text() {
    return Jsoup.parse("<p>Paid in <b>" + System.getProperty("shop.currency") + "</b>").text();
  }
}
