# Sourced after environment.sh by the scripts that test on another Debian. Needs root.

# in_debian SUITE COMMAND...: replace this shell with COMMAND, run in a chroot that has the checkout at /checkout.
in_debian() {
  local suite=$1 root=${VHR_CHROOT:-/var/tmp/vhr-landcover-$1}
  shift
  ((EUID == 0)) || { say "Run this as root: it builds and enters a chroot."; exit 1; }
  install_debian_packages debootstrap
  # debootstrap removes its own folder last.
  if [[ ! -x $root/usr/bin/apt-get || -d $root/debootstrap ]]; then
    say "Installing Debian $suite into $root"
    quietly debootstrap --variant=minbase --include=ca-certificates "$suite" "$root"
  fi
  # The chroot reaches the network, and fetches packages, as this machine does.
  cp -L /etc/resolv.conf /etc/hosts "$root/etc/"
  cp -L /etc/ssl/certs/ca-certificates.crt "$root/etc/host-certificates.crt"
  apt-config dump | sed -n '/^Acquire::\(Check-\|https\?::\)/p' >"$root/etc/apt/apt.conf.d/90host"
  ! command -v micromamba >/dev/null || cp -Lu "$(command -v micromamba)" "$root/usr/bin/"
  mkdir -p "$root/checkout"

  # In a mount namespace of its own, the mounts end with the command.
  exec unshare --mount bash -euc '
    root=$1 checkout=$2; shift 2
    mount --bind "$checkout" "$root/checkout"
    mount --rbind /dev "$root/dev"
    mount -t proc proc "$root/proc"
    exec chroot "$root" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin \
      {PIP_CERT,SSL_CERT_FILE,REQUESTS_CA_BUNDLE}=/etc/host-certificates.crt $(env | grep ^HF_HUB_) "$@"
  ' - "$root" "$checkout" "$@"
}
