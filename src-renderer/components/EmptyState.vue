<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; title: string; text: string }>();
</script>

<template>
  <div class="stack empty">
    <component :is="icon" :size="32" :stroke-width="1.5" />
    <h2>{{ title }}</h2>
    <p>{{ text }}</p>
    <slot />
  </div>
</template>

<style scoped>
.empty {
  align-items: center;
  width: 100%;
  max-width: 480px;
  margin: 0 auto;
  padding: 64px 16px;
  text-align: center;
  overflow-wrap: anywhere;
}
.empty > svg,
.empty > p {
  color: var(--muted);
}
</style>
