package dev.suffolk.engine.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.error.NoRoomException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemLimitsTest {
  @TempDir Path root;

  @Test
  void aSystemThatSaysNothingSetsNoLimit() {
    SystemLimits system = new SystemLimits(root);

    assertThat(system.containerMemory()).isEqualTo(SystemLimits.UNLIMITED);
    assertThat(system.addressSpace()).isEqualTo(SystemLimits.UNLIMITED);
    assertThat(system.fileSize()).isEqualTo(SystemLimits.UNLIMITED);
    assertThat(system.machineMemory()).isGreaterThan(1L << 60);
  }

  @Test
  void readsTheSoftLimitsLessWhatIsUsed() throws IOException {
    write("proc/meminfo", "MemTotal:  900 kB\nMemAvailable:   500 kB\n");
    write("proc/self/status", "VmSize:\t     100 kB\nVmRSS:\t  7 kB\nVmData:\t 20 kB\n");
    write(
        "proc/self/limits",
        """
        Max file size             4096                 unlimited            bytes
        Max data size             unlimited            5                    bytes
        Max address space         1024000              2048000              bytes
        """);
    SystemLimits system = new SystemLimits(root);

    assertThat(system.machineMemory()).isEqualTo(500 * 1024);
    assertThat(system.resident()).isEqualTo(7 * 1024);
    assertThat(system.addressSpace()).isEqualTo(900 * 1024);
    assertThat(system.fileSize()).isEqualTo(4096);
  }

  @Test
  void aBatchJobIsHeldByTheGroupAboveIt() throws IOException {
    write("proc/self/cgroup", "0::/job/step\n");
    write("sys/fs/cgroup/job/step/memory.max", "max\n");
    write("sys/fs/cgroup/job/memory.max", "1000\n");
    write("sys/fs/cgroup/job/memory.stat", "inactive_anon 1\nanon 100\nfile 800\nshmem 30\n");

    assertThat(new SystemLimits(root).containerMemory()).isEqualTo(870);
  }

  @Test
  void theLevelAtWhichAGroupIsThrottledIsALimitToo() throws IOException {
    write("proc/self/cgroup", "0::/job/step\n");
    write("sys/fs/cgroup/job/memory.max", "1000\n");
    write("sys/fs/cgroup/job/memory.high", "max\n");
    write("sys/fs/cgroup/job/step/memory.high", "600\n");
    write("sys/fs/cgroup/job/step/memory.stat", "anon 100\nshmem 30\n");

    assertThat(new SystemLimits(root).containerMemory()).isEqualTo(470);
  }

  @Test
  void aVersionOneContainerSeesItsGroupAtTheMount() throws IOException {
    write("proc/self/cgroup", "5:cpu:/\n4:memory:/docker/abc\n0::/\n");
    write("sys/fs/cgroup/memory/docker/memory.limit_in_bytes", "9223372036854771712\n");
    write("sys/fs/cgroup/memory/memory.limit_in_bytes", "2000\n");
    write("sys/fs/cgroup/memory/memory.stat", "total_rss_huge 9\ntotal_rss 500\n");

    assertThat(new SystemLimits(root).containerMemory()).isEqualTo(1500);
  }

  @Test
  void moreThanTheDiskHoldsIsRefused() {
    assertThatThrownBy(() -> ResourceLimits.requireDisk(root, "indexing", 1L << 60, 1))
        .isInstanceOf(NoRoomException.class)
        .hasMessageContaining("1.0 EiB of disk space");
  }

  private void write(String name, String content) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, content);
  }
}
