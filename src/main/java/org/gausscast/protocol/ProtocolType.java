package org.gausscast.protocol;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.gausscast.kernel.Node;
import org.gausscast.kernel.Protocol;
import org.gausscast.option.Extension;
import org.gausscast.option.Options;

/**
 * A protocol that scenarios can name. Plug-ins provide this through {@link
 * java.util.ServiceLoader}.
 */
public interface ProtocolType extends Extension {
  /**
   * A new instance for one thread. It is also called before a run starts, as a check: to refuse a
   * network or an option, throw {@link IllegalArgumentException}, whose message goes to the user.
   */
  Protocol create(Setting setting, Options options);

  /** False promises never to use {@link Node#random}, which makes {@code trials: all} exact. */
  default boolean isRandom() {
    return true;
  }

  /** About how much heap an instance takes, for the check made before a run. */
  default long bytesNeeded(Setting setting) {
    return 0;
  }

  /** One that declares nothing runs on the event kernel. */
  @API(status = INTERNAL)
  default ProtocolTraits declaredTraits() {
    return ProtocolTraits.unaware(ProtocolTraits.Spread.UNDECLARED);
  }

  /** Makes the instances of one thread's concurrent broadcasts. */
  @API(status = INTERNAL)
  default Supplier<Protocol> concurrentInstances(Setting setting, Options options) {
    return () -> create(setting, options);
  }
}
