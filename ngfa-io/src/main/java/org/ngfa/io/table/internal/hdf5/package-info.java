/** A small reading layer over jHDF: nodes by name, arrays of any stored type, and large arrays in slices. */
package org.ngfa.io.table.internal.hdf5;
