{{- range $name := keys .Values.services | sortAlpha }}
{{- $own := include "stowage.settings" (dict "root" $ "name" $name) | fromYaml }}
{{- $scope := dict "root" $ "name" $name "own" $own }}
{{- $volumes := $own.volumes }}
{{- $mounts := $own.volumeMounts }}
{{- if and (ne $name "gateway") $.Values.kafka.tls.enabled $.Values.kafka.tls.existingSecret }}
{{- $volumes = append $volumes (dict "name" "kafka-ca" "secret" (dict "secretName" $.Values.kafka.tls.existingSecret)) }}
{{- $mounts = append $mounts (dict "name" "kafka-ca" "mountPath" "/etc/kafka-ca" "readOnly" true) }}
{{- end }}
{{- if and (eq $name "transfer") $.Values.exchangeClaim }}
{{- $volumes = append $volumes (dict "name" "exchange" "persistentVolumeClaim" (dict "claimName" $.Values.exchangeClaim)) }}
{{- $mounts = append $mounts (dict "name" "exchange" "mountPath" "/exchange") }}
{{- end }}
{{- $hasTmp := false }}
{{- range $mounts }}{{ $hasTmp = or $hasTmp (eq .mountPath "/tmp") }}{{ end }}
{{- /* Transfer unpacks an upload there. */}}
{{- if and (eq $name "transfer") (not $hasTmp) }}
{{- $volumes = append $volumes (dict "name" "stowage-tmp" "emptyDir" dict) }}
{{- $mounts = append $mounts (dict "name" "stowage-tmp" "mountPath" "/tmp") }}
{{- end }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "stowage.name" $ }}-{{ $name }}
  labels:
    {{- include "stowage.labels" $ | nindent 4 }}
    app.kubernetes.io/component: {{ $name }}
spec:
  {{- if not $own.autoscaling.enabled }}
  replicas: {{ $own.replicas }}
  {{- end }}
  # New views may take long to build, and the old pods serve until then.
  progressDeadlineSeconds: {{ eq $name "projection" | ternary 14400 600 }}
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels:
      {{- include "stowage.selector" $ | nindent 6 }}
      app.kubernetes.io/component: {{ $name }}
  template:
    metadata:
      annotations: {{ toJson $own.podAnnotations }}
      labels:
        {{- include "stowage.labels" $ | nindent 8 }}
        app.kubernetes.io/component: {{ $name }}
    spec:
      {{- include "stowage.pod" $scope | nindent 6 }}
      terminationGracePeriodSeconds: 35
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "stowage.selector" $ | nindent 14 }}
              app.kubernetes.io/component: {{ $name }}
      volumes: {{ toJson $volumes }}
      containers:
        - name: {{ $name }}
          {{- include "stowage.container" $scope | nindent 10 }}
          command: [node, dist/{{ $name }}.js]
          env:
            {{- include "stowage.env" $scope | trim | nindent 12 }}
          volumeMounts: {{ toJson $mounts }}
          ports:
            - { name: http, containerPort: 7420 }
          # A service listens only once it has migrated.
          startupProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 2
            failureThreshold: 900
          livenessProbe:
            httpGet: { path: /health/live, port: http }
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /health/ready, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          # Requests keep coming until every node has dropped the pod.
          lifecycle:
            preStop:
              exec: { command: [sleep, '5'] }
{{- end }}
