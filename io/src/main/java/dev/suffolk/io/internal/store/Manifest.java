package dev.suffolk.io.internal.store;

import dev.suffolk.io.internal.part.PartHeader;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.part.PartWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** What an index is and which parts belong to it, as docs/format/README.md specifies. */
record Manifest(UUID identity, String kind, Map<String, Long> properties, List<PartHeader> parts) {
  private static final int MAX_ENTRIES = 1 << 20;
  private static final int MAX_NAME_BYTES = 64;

  static Manifest read(PartReader in) {
    in.verifyChecksum();
    UUID identity = in.header().identity();
    String kind = in.readString(MAX_NAME_BYTES);
    Map<String, Long> properties = new LinkedHashMap<>();
    for (long left = in.readLong(0, MAX_ENTRIES); left > 0; left--) {
      properties.put(in.readString(MAX_NAME_BYTES), in.readLong());
    }
    List<PartHeader> parts = new ArrayList<>();
    for (long left = in.readLong(0, MAX_ENTRIES); left > 0; left--) {
      String part = in.readString(MAX_NAME_BYTES);
      if (!FileNames.isPartName(part)) {
        throw in.corrupt("it lists a part with an impossible name");
      }
      parts.add(new PartHeader(part, identity, in.readLong(), (int) in.readLong(0, 0xFFFF_FFFFL)));
    }
    return new Manifest(identity, kind, properties, parts);
  }

  void write(PartWriter out) throws IOException {
    out.writeString(kind);
    out.writeLong(properties.size());
    for (Map.Entry<String, Long> property : properties.entrySet()) {
      out.writeString(property.getKey());
      out.writeLong(property.getValue());
    }
    out.writeLong(parts.size());
    for (PartHeader part : parts) {
      out.writeString(part.kind());
      out.writeLong(part.payloadBytes());
      out.writeLong(Integer.toUnsignedLong(part.payloadChecksum()));
    }
  }
}
