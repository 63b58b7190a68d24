package org.ngfa.io.table.internal.typed;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;

/** Spells a time alike for all formats, so that an index of dates joins with the same index in text. */
final class Times {
    private Times() {}

    /** A time without a zone is spelt as pandas does, and at midnight as a date. One with a zone is given in UTC. */
    static String text(Instant time, boolean zoned) {
        if (zoned) {
            return time.toString();
        }
        LocalDateTime local = LocalDateTime.ofInstant(time, ZoneOffset.UTC);
        return local.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? local.toLocalDate().toString()
                : local.toLocalDate() + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(local);
    }

    /** A length of time or a time of day, as 01:30:00, after any whole days. */
    static String span(long count, ChronoUnit unit) {
        LocalDateTime end = LocalDateTime.ofInstant(Instant.EPOCH.plus(count, unit), ZoneOffset.UTC);
        long days = end.toLocalDate().toEpochDay();
        return (days == 0 ? "" : days + " days ") + DateTimeFormatter.ISO_LOCAL_TIME.format(end);
    }
}
