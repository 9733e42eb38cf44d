package example;

import java.util.List;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.Node;
import org.gausscast.kernel.Protocol;
import org.gausscast.option.Option;
import org.gausscast.option.Options;
import org.gausscast.protocol.ProtocolType;
import org.gausscast.protocol.Setting;

/** The source tells every neighbour; other nodes pass their first copy on with probability p. */
public final class Gossip implements ProtocolType {
  @Override
  public String name() {
    return "gossip";
  }

  @Override
  public List<Option> options() {
    return List.of(new Option.Real("p", 0.7, 0, 1));
  }

  @Override
  public Protocol create(Setting setting, Options options) {
    double p = options.real("p");
    return new Protocol() {
      @Override
      public void start(Node source, List<Fault> known) {
        for (int port = 0; port < source.ports(); port++) {
          source.send(port, 0);
        }
      }

      @Override
      public void receive(Node node, int sender, long header, boolean first) {
        for (int port = 0; first && port < node.ports(); port++) {
          if (node.neighbour(port) != sender && node.random().nextDouble() < p) {
            node.send(port, 0);
          }
        }
      }
    };
  }
}
