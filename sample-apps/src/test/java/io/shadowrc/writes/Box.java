package io.shadowrc.writes;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** One reference, to copy, serialize or inherit. */
class Box implements Cloneable, Serializable {
  private static final long serialVersionUID = 1;

  @Nullable Object content;

  Box(@Nullable Object content) {
    this.content = content;
  }

  Box copy() throws CloneNotSupportedException {
    return (Box) super.clone();
  }
}
