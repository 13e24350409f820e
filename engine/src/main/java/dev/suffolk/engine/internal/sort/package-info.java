/**
 * The generalized suffix sorter: induced sorting, with LMS substrings named by hashing or radix
 * sort.
 */
@NullMarked
package dev.suffolk.engine.internal.sort;

import org.jspecify.annotations.NullMarked;
