package dev.suffolk.io.internal.input.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.error.BadInputException;
import dev.suffolk.error.NoRoomException;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.io.internal.store.IoFailures;
import dev.suffolk.io.internal.store.WorkFolder;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Writes the files of one archive below a new folder, and nothing anywhere else. It makes no
 * symbolic links: one within the archive repeats a file of it, and any other would lead to the
 * user's files.
 */
final class Unpacking {
  private static final int TAR_BLOCK = 512;

  private final String archive;
  private final WorkFolder work;
  private final Reading reading;
  private final Path root;

  Unpacking(String archive, WorkFolder work, String name, Reading reading) {
    this.archive = archive;
    this.work = work;
    this.reading = reading;
    this.root = writing(folder -> Files.createDirectory(folder.resolve(name)));
  }

  Path root() {
    return root;
  }

  /** Copies a stream to a file beside the folder. */
  Path keep(InputStream content) throws IOException {
    Path file = root.resolveSibling(root.getFileName() + ".zip");
    copy(content, file, 0);
    return file;
  }

  void zip(Path file) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(file).setIgnoreLocalFileHeader(true).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        // Windows PowerShell writes backslashes.
        String name = entry.getName().replace('\\', '/');
        if (entry.isUnixSymlink()) {
          passLink(name, zip.getUnixSymlink(entry));
        } else if (!name.endsWith("/")) {
          try (CheckedInputStream in =
              new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            copy(in, place(name), entry.getSize());
            if (in.getChecksum().getValue() != entry.getCrc()) {
              throw new IOException(name + " fails its checksum");
            }
          }
        }
      }
    }
  }

  void tar(InputStream content) throws IOException {
    // Zeros end each archive, and a file may hold several that were joined with cat.
    PushbackInputStream rest = new PushbackInputStream(content);
    for (int first = rest.read(); first >= 0; ) {
      rest.unread(first);
      TarArchiveInputStream tar =
          new TarArchiveInputStream(rest, TAR_BLOCK, UTF_8.name()) {
            @Override
            protected byte[] readRecord() throws IOException {
              byte[] record = super.readRecord();
              if (record == null && !isAtEOF()) {
                throw new EOFException("it lacks its end");
              }
              return record;
            }
          };
      for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
        take(entry, tar);
      }
      do {
        first = rest.read();
      } while (first == 0);
    }
  }

  private void take(TarArchiveEntry entry, InputStream content) throws IOException {
    if (!entry.isCheckSumOK()) {
      throw new IOException("a header fails its checksum");
    }
    if (entry.isSymbolicLink()) {
      passLink(entry.getName(), entry.getLinkName());
    } else if (entry.isLink()) {
      try (InputStream original = Files.newInputStream(place(entry.getLinkName()))) {
        // Under its own name it is the file again, as when tar is given a path twice.
        if (!place(entry.getName()).equals(place(entry.getLinkName()))) {
          copy(original, place(entry.getName()), 0);
        }
      }
    } else if (!entry.isDirectory()
        && !entry.isFIFO()
        && !entry.isCharacterDevice()
        && !entry.isBlockDevice()) {
      copy(content, place(entry.getName()), entry.getRealSize());
    }
  }

  private void passLink(String name, String target) {
    if (FileRoles.isDataName(name)
        && !place(name).resolveSibling(target).normalize().startsWith(root)) {
      throw new BadInputException(
          "%s: %s is a link to a file outside it; make the archive again with tar -h"
              .formatted(archive, name));
    }
  }

  private Path place(String name) {
    Path place = root.resolve(name.replaceFirst("^/+", "")).normalize();
    if (!place.startsWith(root) || place.equals(root)) {
      throw new BadInputException(
          "%s: the path %s leads out of the archive; unpack it yourself".formatted(archive, name));
    }
    return place;
  }

  private void copy(InputStream content, Path file, long announcedBytes) throws IOException {
    if (announcedBytes > root.toFile().getUsableSpace()) {
      throw new NoRoomException(
          archive + ": there is no room to unpack it; choose another folder with --tmp");
    }
    writing(folder -> Files.createDirectories(file.resolveSibling("")));
    try (OutputStream out = writing(folder -> Files.newOutputStream(file))) {
      for (int count; (count = content.read(reading.buffer, 0, Reading.BUFFER_BYTES)) >= 0; ) {
        try {
          out.write(reading.buffer, 0, count);
        } catch (IOException failure) {
          throw cantWrite(failure);
        }
        reading.checkpoint();
      }
    }
  }

  private <T> T writing(WorkFolder.Step<T> step) {
    try {
      return work.change(step);
    } catch (IOException failure) {
      throw cantWrite(failure);
    }
  }

  private RuntimeException cantWrite(IOException failure) {
    return IoFailures.of("unpack", Path.of(archive), failure);
  }
}
