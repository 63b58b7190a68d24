/** Writes results so that a failure or a second command never leaves them half replaced. */
package org.ngfa.io.internal.files;
