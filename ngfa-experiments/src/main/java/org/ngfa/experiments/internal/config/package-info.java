/** Reads YAML configs, with overrides, variables and grids, and names the place of each fault. */
package org.ngfa.experiments.internal.config;
