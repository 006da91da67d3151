{{- range $name, $entry := .Values.mirrors }}
{{- $placement := pick $.Values.defaults "podAnnotations" "podSecurityContext" "nodeSelector" "tolerations" "affinity" }}
{{- $own := mergeOverwrite (deepCopy $placement) (deepCopy $.Values.mirrorDefaults) (deepCopy $entry) }}
{{- $scope := dict "root" $ "own" $own }}
{{- $source := $own.source }}
{{- $gateway := printf "http://%s-gateway:7420" (include "stowage.name" $) }}
{{- $plain := dict "STOWAGE_URL" $gateway "STOWAGE_HOME" "/tmp/stowage" "STOWAGE_TERMINAL" $name }}
{{- $volumes := list (dict "name" "tmp" "emptyDir" dict) }}
{{- $mounts := list (dict "name" "tmp" "mountPath" "/tmp") }}
{{- $isHttp := regexMatch "(?i)^https?://" $source }}
{{- $isSsh := and (not $own.claim) (or (regexMatch "(?i)^ssh://" $source) (not (contains "://" $source))) }}

{{- if $own.claim }}
{{- if regexMatch "://|(^|/)\\.\\.(/|$)" $source }}
{{- fail (printf "mirrors.%s.source: with a claim, it is a path within that volume" $name) }}
{{- end }}
{{- if $own.existingSecret }}
{{- fail (printf "mirrors.%s.existingSecret: a source on a claim needs no credentials" $name) }}
{{- end }}
{{- /* The server tells mirrors apart by their path, so each volume has a place of its own. */}}
{{- $place := printf "/mirrors/%s" $name }}
{{- $source = clean (printf "%s/%s" $place $source) }}
{{- $volumes = append $volumes (dict "name" "source" "persistentVolumeClaim" (dict "claimName" $own.claim "readOnly" true)) }}
{{- $mounts = append $mounts (dict "name" "source" "mountPath" $place "readOnly" true) }}
{{- /* Git refuses a repository that belongs to another user. */}}
{{- $_ := merge $plain (dict "GIT_CONFIG_COUNT" "1" "GIT_CONFIG_KEY_0" "safe.directory" "GIT_CONFIG_VALUE_0" "*") }}
{{- else if regexMatch "(?i)^https?://[^/]*@|^(\\w+://)?[^/@]*:[^/]*@" $source }}
{{- fail (printf "mirrors.%s.source: put the user and password into a Secret, and name it as existingSecret" $name) }}
{{- else if not (regexMatch "(?i)^(https?|ssh|git)://|^[^/:]+:([^/]|/[^/])" $source) }}
{{- fail (printf "mirrors.%s.source: expected the address of a repository. A path needs a claim" $name) }}
{{- else if $isSsh }}
{{- $_ := required (printf "mirrors.%s.existingSecret: ssh needs a Secret with ssh-privatekey and known_hosts" $name) $own.existingSecret }}
{{- $items := list (dict "key" "ssh-privatekey" "path" "ssh-privatekey") (dict "key" "known_hosts" "path" "known_hosts") }}
{{- /* 288 is mode 0440. */}}
{{- $volumes = append $volumes (dict "name" "git-secret" "secret" (dict "secretName" $own.existingSecret "defaultMode" 288 "items" $items)) }}
{{- $mounts = append $mounts (dict "name" "git-secret" "mountPath" "/etc/git-secret" "readOnly" true) }}
{{- $_ := set $plain "GIT_SSH_COMMAND" "ssh -i /etc/git-secret/ssh-privatekey -o UserKnownHostsFile=/etc/git-secret/known_hosts -o StrictHostKeyChecking=yes -o IdentitiesOnly=yes -o BatchMode=yes" }}
{{- else if and $own.existingSecret (not $isHttp) }}
{{- fail (printf "mirrors.%s.existingSecret: git:// takes no credentials" $name) }}
{{- end }}

{{- $command := list "node" "bin/stowage.js" "sync" "--watch" }}
{{- range $flag := list "history" "force" }}
{{- if get $own $flag }}{{ $command = append $command (printf "--%s" $flag) }}{{ end }}
{{- end }}
{{- range $flag := list "ref" "interval" "library" "file" "encoding" }}
{{- with get $own $flag }}{{ $command = append $command (printf "--%s=%v" $flag .) }}{{ end }}
{{- end }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "stowage.name" $ }}-mirror-{{ $name }}
  labels:
    {{- include "stowage.labels" $ | nindent 4 }}
    app.kubernetes.io/component: mirror-{{ $name }}
spec:
  # A second watcher would only wait for the first.
  replicas: 1
  strategy: { type: Recreate }
  selector:
    matchLabels:
      {{- include "stowage.selector" $ | nindent 6 }}
      app.kubernetes.io/component: mirror-{{ $name }}
  template:
    metadata:
      annotations: {{ toJson $own.podAnnotations }}
      labels:
        {{- include "stowage.labels" $ | nindent 8 }}
        app.kubernetes.io/component: mirror-{{ $name }}
    spec:
      {{- include "stowage.pod" $scope | nindent 6 }}
      # Node as the first process would not reap the children of a git that it has stopped.
      shareProcessNamespace: true
      volumes: {{ concat $volumes $own.volumes | toJson }}
      containers:
        - name: mirror
          {{- include "stowage.container" $scope | nindent 10 }}
          {{- /* Kubernetes expands $(NAME) in a command, and reads $$ as $. */}}
          command: {{ concat $command (list "--" $source) | toJson | replace "$" "$$" }}
          env:
            {{- include "stowage.fromSecret" (list "STOWAGE_TOKEN" ($own.token.existingSecret | default $.Values.existingSecret) $own.token.key) | nindent 12 }}
            {{- if and $isHttp $own.existingSecret }}
            {{- include "stowage.fromSecret" (list "STOWAGE_GIT_PASSWORD" $own.existingSecret "password") | nindent 12 }}
            {{- include "stowage.fromSecret" (list "STOWAGE_GIT_USERNAME" $own.existingSecret "username") | nindent 12 }}
                  optional: true
            {{- end }}
            {{- include "stowage.plainEnv" (mergeOverwrite $plain $own.env) | trim | nindent 12 }}
          volumeMounts: {{ concat $mounts $own.volumeMounts | toJson }}
{{- end }}
