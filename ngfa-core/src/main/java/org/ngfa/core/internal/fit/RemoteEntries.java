package org.ngfa.core.internal.fit;

import java.util.Set;
import org.ngfa.core.Dataset;

/** A method whose entries lie on other machines. Of a data set that it is given, only the names and annotations are real. */
public interface RemoteEntries {
    /** The real entries of these samples. */
    Dataset fetch(Set<String> samples);
}
