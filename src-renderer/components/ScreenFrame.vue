<script setup lang="ts">
import { onMounted, useTemplateRef, watch } from 'vue';

const props = defineProps<{
  title: string;
  subtitle?: string;
  /** Whether the content fills the window and scrolls its own parts. */
  fill?: boolean;
  /** A change of page scrolls back to the top. */
  page?: string;
}>();

// A new screen takes the focus, so that the keyboard and a screen reader start from its top.
const heading = useTemplateRef('heading');
onMounted(() => heading.value?.focus());

const body = useTemplateRef('body');
watch(
  () => props.page,
  () => body.value?.scrollTo(0, 0),
);
</script>

<template>
  <div class="screen">
    <div class="head" :class="{ tabbed: $slots.tabs }">
      <div class="row">
        <div class="grow">
          <h1 ref="heading" class="clip" tabindex="-1" :title="title">{{ title }}</h1>
          <p v-if="subtitle" class="hint clip" :title="subtitle">{{ subtitle }}</p>
        </div>
        <slot name="actions" />
      </div>
      <slot name="tabs" />
    </div>
    <div ref="body" class="body" :class="{ fill }"><slot /></div>
    <slot name="footer" />
  </div>
</template>

<style scoped>
.screen {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.head {
  display: grid;
  gap: 6px;
  padding: 12px 20px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}
.tabbed {
  padding-bottom: 0;
}
.body {
  position: relative;
  flex: 1;
  min-height: 0;
  padding: 16px 20px;
  overflow: auto;
  container-type: inline-size;
}
.fill {
  padding: 0;
  overflow: hidden;
}
</style>
