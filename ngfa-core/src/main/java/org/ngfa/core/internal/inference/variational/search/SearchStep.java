package org.ngfa.core.internal.inference.variational.search;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One kind of move of the search.
 *
 * @param name as in the setting {@code moves}
 * @param early whether it can be tried before the sweeps have settled. New factors can, since they must survive pruning. Any
 *     other move would be credited with what the sweeps of its trial gain anyway.
 * @param proposals the trials that it would make, the most promising first; each is built only when its turn comes
 */
public record SearchStep(String name, boolean early, Function<SearchRound, List<Supplier<TrialStart>>> proposals) {}
