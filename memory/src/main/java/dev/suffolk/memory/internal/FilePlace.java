package dev.suffolk.memory.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * An offset in a file.
 *
 * @param file equal for every name that one file has
 */
record FilePlace(Object file, long offset) {
  static FilePlace startOf(Path file) throws IOException {
    if (!file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return new FilePlace(file.toRealPath(), 0);
    }
    Map<String, Object> numbers = Files.readAttributes(file, "unix:dev,ino");
    return new FilePlace(List.of(numbers.get("dev"), numbers.get("ino")), 0);
  }

  /** Takes a device as Linux lists it, {@code major:minor} in hexadecimal. */
  static FilePlace of(String device, long inode, long offset) {
    long major = Long.parseLong(device, 0, device.indexOf(':'), 16);
    long minor = Long.parseLong(device, device.indexOf(':') + 1, device.length(), 16);
    // The number that stat gives, as in makedev(3).
    long number = major << 8 | (minor & 0xFF) | (minor & ~0xFFL) << 12;
    return new FilePlace(List.of(number, inode), offset);
  }
}
