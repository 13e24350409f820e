package dev.suffolk.io.internal.input.folder;

import java.io.IOException;
import java.io.InputStream;

/** A file below an input folder, on any file system. */
public interface ListedFile {
  /** Returns its path below the folder, with slashes. */
  String below();

  long size();

  InputStream open() throws IOException;

  /** Tells whether a file of some name lies beside it. */
  boolean hasSibling(String name);
}
