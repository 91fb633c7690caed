package sparc.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BoundedCacheTest {

    @Test
    void forgetsTheEntryUsedLongestAgo() {
        BoundedCache<String, Integer> cache = new BoundedCache<>(2);
        cache.get("a", String::length);
        cache.get("bb", String::length);
        cache.get("a", key -> -1);
        cache.get("ccc", String::length);

        assertThat(cache.get("a")).isEqualTo(1);
        assertThat(cache.get("bb")).isNull();
        assertThat(cache.get("ccc")).isEqualTo(3);
    }
}
