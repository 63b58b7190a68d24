/** What is kept on disk: model files and checkpoints. */
package org.ngfa.io.store;
