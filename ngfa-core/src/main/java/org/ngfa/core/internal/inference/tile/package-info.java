/** The passes over the data, as products of tiles that fit the cache. */
package org.ngfa.core.internal.inference.tile;
