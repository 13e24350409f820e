/**
 * Off-heap segments, the arenas that own them, and integer arrays over them.
 *
 * <p>All of Suffolk rests on them, and they need these JVM flags. Without the first four, the first
 * call throws a {@link dev.suffolk.error.SuffolkException} that lists them all. The others only
 * spare warnings.
 *
 * <pre>
 * --add-opens=java.base/jdk.internal.misc=ALL-UNNAMED
 * --add-opens=java.base/java.lang.reflect=ALL-UNNAMED
 * --add-opens=java.base/sun.nio.ch=ALL-UNNAMED
 * --add-exports=java.base/jdk.internal.ref=ALL-UNNAMED
 * --enable-native-access=ALL-UNNAMED
 * -Dsun.misc.unsafe.memory.access=allow
 * -Dslf4j.internal.verbosity=ERROR
 * </pre>
 */
@NullMarked
package dev.suffolk.memory;

import org.jspecify.annotations.NullMarked;
