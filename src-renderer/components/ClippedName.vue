<script setup lang="ts">
import { computed } from 'vue';

/** A survey's names often differ only at the end, so a long name is cut in the middle. */
const KEPT_LETTERS = 6;

const props = defineProps<{ name: string }>();
const parts = computed(() => {
  const letters = [...props.name];
  const cut = letters.length > 2 * KEPT_LETTERS ? letters.length - KEPT_LETTERS : letters.length;
  return { start: letters.slice(0, cut).join(''), end: letters.slice(cut).join('') };
});
</script>

<template>
  <span class="name"
    ><span class="clip">{{ parts.start }}</span
    ><span v-if="parts.end">{{ parts.end }}</span></span
  >
</template>

<style scoped>
.name {
  display: flex;
  min-width: 0;
}
.name > span {
  white-space: pre;
}
</style>
