/** Wavelet trees and the wavelet matrix. */
@NullMarked
package dev.suffolk.engine.internal.succinct.wavelet;

import org.jspecify.annotations.NullMarked;
