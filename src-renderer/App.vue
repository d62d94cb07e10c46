<script setup lang="ts">
import { darkTheme, NConfigProvider } from 'naive-ui';
import { computed, onMounted, watchEffect } from 'vue';
import BusyState from './components/BusyState.vue';
import { useCommands } from './shell/commands.ts';
import DropTarget from './shell/DropTarget.vue';
import ProjectDialogs from './shell/ProjectDialogs.vue';
import StatusBanners from './shell/StatusBanners.vue';
import ToastStack from './shell/ToastStack.vue';
import WorkBench from './shell/WorkBench.vue';
import StartScreen from './start/StartScreen.vue';
import { useProject } from './stores/project.ts';
import { useTheme } from './stores/theme.ts';
import { widgetTheme } from './theme/widgets.ts';

const project = useProject();
const theme = useTheme();
const overrides = computed(() => widgetTheme(theme.palette));

useCommands();
onMounted(project.refresh);
watchEffect(() => (document.title = project.state ? `${project.state.name} – Tauscope` : 'Tauscope'));
</script>

<template>
  <NConfigProvider
    abstract
    preflight-style-disabled
    :theme="theme.name === 'dark' ? darkTheme : null"
    :theme-overrides="overrides"
  >
    <div class="app">
      <StatusBanners />
      <BusyState v-if="!project.ready" text="Starting…" />
      <WorkBench v-else-if="project.state" :key="project.visit" :state="project.state" />
      <StartScreen v-else />
    </div>
    <ProjectDialogs />
    <DropTarget />
    <ToastStack />
  </NConfigProvider>
</template>

<style scoped>
.app {
  display: flex;
  flex-direction: column;
  height: 100vh;
}
</style>
