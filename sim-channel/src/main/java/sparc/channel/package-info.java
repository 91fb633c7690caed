/**
 * What happens to samples between the two ends. A {@link sparc.channel.ChannelModel} is the physics; a {@link
 * sparc.channel.Channel} adds a noise level and a seed, and is the Reactor operator.
 */
@NullMarked
package sparc.channel;

import org.jspecify.annotations.NullMarked;
