/** Writes fitted models in the formats of other tools. */
package org.ngfa.io.export;
