/** The wording of messages. */
package org.ngfa.core.internal.data.text;
