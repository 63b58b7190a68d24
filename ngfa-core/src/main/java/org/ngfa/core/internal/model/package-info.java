/** The parts of the model that ngfa ships, and the model put together for given data. */
package org.ngfa.core.internal.model;
