# Sourced by the other scripts: finds or installs QGIS, a private Python environment and a private profile.
# Says what it installs on standard error only, so that callers own standard output.

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
workspace=${VHR_WORKSPACE:-${XDG_CACHE_HOME:-$HOME/.cache}/vhr-landcover}
# QGIS embeds the system's Python, which need not be the first python3 on PATH.
system_python=/usr/bin/python3

say() { printf '%s\n' "$*" >&2; }

# quietly COMMAND...: its output goes to a log, which is shown only if it fails.
quietly() {
  local log status=0
  log=$(mktemp)
  "$@" >"$log" 2>&1 </dev/null || status=$?
  ((status == 0)) || { cat "$log" >&2; say "This failed: $*"; }
  rm -f "$log"
  return "$status"
}

fingerprint() { cksum | cut -d' ' -f1; }

install_debian_packages() {
  local package missing=() as_root=()
  if ! command -v dpkg-query >/dev/null; then
    say "These scripts need Debian or Ubuntu. On other systems, see docs/installing.md."
    exit 1
  fi
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  say "Installing with apt, which can take a few minutes: ${missing[*]}"
  quietly "${as_root[@]}" apt-get update || say "Some package lists could not be updated; using the others."
  quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y --no-install-recommends "${missing[@]}"
}

locate_environment() {
  environment=$workspace/$(basename "$(readlink -f "$system_python")")
  site_packages=$environment/lib/${environment##*/}/site-packages
}

create_environment() {
  [[ -x $environment/bin/pip ]] || quietly "$system_python" -m venv --system-site-packages "$environment"
  "$environment/bin/python" -c 'import tomllib' 2>/dev/null || quietly "$environment/bin/pip" install tomli
}

# install_python_packages GROUP: the dependencies in pyproject.toml, with one group of extras if named.
install_python_packages() {
  local group=$1 stamp requirements pip=("$environment/bin/pip" install)
  stamp=$environment/.installed-${group:-runtime}-$(fingerprint <"$checkout/pyproject.toml")
  [[ -e $stamp ]] && return
  create_environment
  requirements=$("$environment/bin/python" "$checkout/scripts/list_requirements.py" $group)
  say "Installing Python packages into $environment"
  if [[ $group != test ]]; then
    quietly "${pip[@]}" --only-binary :all: $requirements
  elif ! "${pip[@]}" --only-binary :all: $requirements &>/dev/null; then
    say "Some could not be had as wheels, as happens with a new Python. Building them."
    install_debian_packages g++ python3-dev
    quietly "${pip[@]}" --prefer-binary $requirements
  fi
  touch "$stamp"
}

enable_plugin() {
  local settings=$profile/profiles/default/QGIS
  [[ -e $profile/plugins/vhr_landcover ]] && return
  mkdir -p "$profile/plugins" "$settings"
  printf '[PythonPlugins]\nvhr_landcover=true\n' | tee "$settings/QGIS3.ini" >"$settings/QGIS4.ini"
  ln -sfn "$checkout" "$profile/plugins/vhr_landcover"
}

# set_up [GROUP]: install what is missing, then export the variables under which QGIS finds it all.
set_up() {
  install_debian_packages qgis qgis-providers python3-qgis python3-gdal python3-scipy python3-venv \
    libopenblas0-pthread
  locate_environment
  profile=$workspace/profile-$(fingerprint <<<"$checkout")
  mkdir -p "$workspace"
  (
    flock 9
    install_python_packages "${1:-}"
    enable_plugin
  ) 9>"$workspace/.lock"
  export PYTHONPATH=$site_packages${PYTHONPATH:+:$PYTHONPATH}
  export QGIS_CUSTOM_CONFIG_PATH=$profile QGIS_PLUGINPATH=$profile/plugins
  export QT_QPA_PLATFORM=${QT_QPA_PLATFORM:-offscreen}
  if [[ -z ${XDG_RUNTIME_DIR:-} ]]; then
    export XDG_RUNTIME_DIR=$workspace/runtime
    [[ -d $XDG_RUNTIME_DIR ]] || mkdir -m 700 -p "$XDG_RUNTIME_DIR"
  fi
  # Python finds its standard library through the first python3 on PATH, also when QGIS embeds it.
  export PATH=/usr/bin:$PATH
}
