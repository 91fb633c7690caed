package sparc.internal.util;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A map of limited size that forgets the entry used longest ago. Safe for several threads. */
public final class BoundedCache<K, V> {

    private final int capacity;
    private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);

    public BoundedCache(int capacity) {
        this.capacity = capacity;
    }

    public synchronized @Nullable V get(K key) {
        return entries.get(key);
    }

    /** The key's value, made now if it is not held. Room is made first, since values can be large. */
    public synchronized V get(K key, Function<K, V> maker) {
        V value = entries.get(key);
        if (value == null) {
            if (entries.size() == capacity) {
                entries.remove(entries.keySet().iterator().next());
            }
            value = maker.apply(key);
            entries.put(key, value);
        }
        return value;
    }
}
