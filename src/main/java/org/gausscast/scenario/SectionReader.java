package org.gausscast.scenario;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gausscast.fault.FaultPlan;
import org.gausscast.kernel.Detection;
import org.gausscast.kernel.LinkModel;
import org.gausscast.kernel.TimeLaw;
import org.gausscast.option.Extension;
import org.gausscast.option.Options;
import org.gausscast.scenario.yaml.Problems;
import org.gausscast.scenario.yaml.ShareShape;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.text.Words;
import org.gausscast.topology.Topology;

/**
 * Turns checked sections with no sweep left in them into the kernel's and the protocols' records.
 */
record SectionReader(Extensions extensions, Problems problems) {
  TimeLaw timeLaw(Value value, String key) {
    if (!(value instanceof Mapping law)) {
      return new TimeLaw.Constant(value.real());
    }
    return switch (law.get("distribution").text()) {
      case "exponential" -> new TimeLaw.Exponential(law.get("mean").real());
      case "lognormal" -> new TimeLaw.Lognormal(law.get("mu").real(), law.get("sigma").real());
      default -> {
        double min = law.get("min").real();
        double max = law.get("max").real();
        if (min > max) {
          problems.add(
              law.get("max").at(),
              key + ".max",
              "must be at least min, which is " + law.get("min").text());
        }
        yield min < max ? new TimeLaw.Uniform(min, max) : new TimeLaw.Constant(min);
      }
    };
  }

  LinkModel links(Value value) {
    Mapping links = (Mapping) value;
    return new LinkModel(
        timeLaw(links.get("delay"), "links.delay"),
        links.get("loss").real(),
        links.get("ports").text().equals("single"),
        links.get("occupancy").real(),
        RouterKeys.router(links, problems));
  }

  Detection detection(Value value) {
    Mapping detection = (Mapping) value;
    return new Detection(
        detection.get("type").text().equals("reported"), detection.get("delay").real());
  }

  List<Contender> protocols(Value value) {
    List<Contender> protocols = new ArrayList<>();
    for (Value item : value.items()) {
      Mapping protocol = (Mapping) item;
      String name = protocol.get("name").text();
      if (protocols.stream().anyMatch(other -> other.name().equals(name))) {
        String cause =
            "two protocols are called " + Words.quote(name) + "; give one another 'name'";
        problems.add(item.at(), "protocols", cause);
      }
      protocols.add(
          new Contender(name, named(extensions.protocols(), protocol), options(protocol)));
    }
    return List.copyOf(protocols);
  }

  FaultPlan.Placed placed(Mapping faults, Topology topology) {
    Mapping mode = (Mapping) faults.get("mode");
    return new FaultPlan.Placed(
        named(extensions.modes(), mode),
        options(mode),
        (int) ShareShape.of(faults.get("nodes"), topology.nodes()),
        Ints.saturatedCast(ShareShape.of(faults.get("links"), topology.links())),
        faults.get("radius").integer(),
        timeLaw(faults.get("time"), "faults.time"),
        probability(faults, "node"),
        probability(faults, "link"));
  }

  private double probability(Mapping faults, String noun) {
    String key = noun + "_probability";
    if (!(faults.find(key) instanceof Scalar chance)) {
      return 0;
    }
    String mode = ((Mapping) faults.get("mode")).get("type").text();
    if (!faults.get(noun + "s").text().equals("0")) {
      String cause = "cannot be combined with '" + noun + "s'; give a count or a probability";
      problems.add(chance.at(), "faults." + key, cause);
    } else if (!mode.equals("random")) {
      problems.add(chance.at(), "faults." + key, "needs the mode 'random', not '" + mode + "'");
    }
    return chance.real();
  }

  private static <T extends Extension> T named(List<T> all, Mapping choice) {
    String type = choice.get("type").text();
    return all.stream()
        .filter(extension -> extension.name().equals(type))
        .findFirst()
        .orElseThrow();
  }

  private static Options options(Mapping choice) {
    Map<String, String> values = new HashMap<>();
    choice.entries().forEach(entry -> values.put(entry.key(), entry.value().text()));
    values.remove("type");
    values.remove("name");
    return new Options(values);
  }
}
