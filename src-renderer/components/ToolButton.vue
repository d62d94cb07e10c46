<script setup lang="ts">
import { NButton } from 'naive-ui';
import type { Component } from 'vue';

defineProps<{ icon: Component }>();
</script>

<template>
  <NButton>
    <template #icon><component :is="icon" :size="15" /></template>
    <slot />
  </NButton>
</template>
