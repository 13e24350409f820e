/**
 * The failures that Suffolk reports. All are unchecked, and their messages are written for users.
 */
@NullMarked
package dev.suffolk.error;

import org.jspecify.annotations.NullMarked;
