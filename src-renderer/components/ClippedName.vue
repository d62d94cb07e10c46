<script setup lang="ts">
import { computed } from 'vue';

/** A survey's names often differ only at the end, so a long name is cut before its last six plain characters. */
const LONG_NAME = /^(.{7,})([ -~]{6})$/s;

const props = defineProps<{ name: string }>();
const parts = computed(() => {
  const [, start = props.name, end = ''] = LONG_NAME.exec(props.name) ?? [];
  return { start, end };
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
