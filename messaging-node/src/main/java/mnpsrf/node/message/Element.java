package mnpsrf.node.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An XML element. Only the parser changes it. */
record Element(String name, Map<String, String> attributes, StringBuilder text, List<Element> children) {

    Element(String name, Map<String, String> attributes) {
        this(name, attributes, new StringBuilder(), new ArrayList<>());
    }

    /** The values at a path such as A/B or A/@b, without the space around them. */
    List<String> values(String path) {
        List<Element> found = List.of(this);
        for (String step : path.split("/", -1)) {
            if (step.startsWith("@")) {
                String attribute = step.substring(1);
                return found.stream()
                        .filter(element -> element.attributes.containsKey(attribute))
                        .map(element ->
                                element.attributes.getOrDefault(attribute, "").strip())
                        .toList();
            }
            found = found.stream()
                    .flatMap(element -> element.children.stream())
                    .filter(child -> child.name.equals(step))
                    .toList();
        }
        return found.stream().map(element -> element.text.toString().strip()).toList();
    }
}
