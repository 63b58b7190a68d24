/** The checks on data, one class for each kind of fault. Each sentence names the view, the cause and the cure. */
package org.ngfa.core.internal.data.advice;
