package org.gausscast.kernel;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import org.apiguardian.api.API;

/**
 * What one trial did with its virtual channels.
 *
 * @param channels the most that the rule asked of any link, even if the link has fewer
 * @param hasCycle whether the pairs of a channel arrived on and one asked for form a cycle
 * @param deadlock the first, if there was any
 */
@API(status = INTERNAL)
public record ChannelUse(int channels, boolean hasCycle, Optional<Deadlock> deadlock) {}
