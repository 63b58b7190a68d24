/** What is kept on disk: model files, checkpoints, and folders of results that are replaced whole or not at all. */
package org.ngfa.io.store;
