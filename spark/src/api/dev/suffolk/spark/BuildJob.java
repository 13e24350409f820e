// Written by .ci/RenewApi.java.
package dev.suffolk.spark;

public final class BuildJob {
  BuildJob() {}
  public static void main(String[] args) { throw null; }
}
