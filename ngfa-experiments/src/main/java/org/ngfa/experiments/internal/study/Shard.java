package org.ngfa.experiments.internal.study;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.plan.StudyPlan;

/**
 * One of several equal shares of a study's jobs. The jobs are dealt in turn, repeats first, so each share gets its part of every method.
 *
 * @param number from 1 to {@code count}
 */
public record Shard(int number, int count) {
    private static final Pattern FORM = Pattern.compile("([0-9]{1,9})/([0-9]{1,9})");

    /** Reads {@code I/N}. */
    public static Shard parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        Shard shard = parts.matches()
                ? new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)))
                : new Shard(0, 0);
        if (shard.number < 1 || shard.number > shard.count) {
            throw new InputException("--shard takes I/N with I from 1 to N, as in 3/20, and not '" + text + "'.");
        }
        return shard;
    }

    /** The share, among so many, that has the job at this place of {@link StudyPlan#jobsByMethod}. */
    static Shard ofJob(int place, int count) {
        return new Shard(place % count + 1, count);
    }

    List<Job> jobs(StudyPlan plan) {
        List<Job> all = plan.jobsByMethod();
        return IntStream.range(0, all.size())
                .filter(place -> ofJob(place, count).equals(this))
                .mapToObj(all::get)
                .sorted(Comparator.comparingInt(Job::repeat))
                .toList();
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
