#!/usr/bin/env bash
# Proves the install steps in a minimal Debian root: clones HEAD by URL, runs the README's two commands
# as a user who is not root, and then runs the main job from the .deb with the checkout gone.
#
#   Scripts/clean-root.sh trixie [FOLDER]     Debian 13, ParaView 5.13
#   Scripts/clean-root.sh bookworm [FOLDER]   Debian 12, ParaView 5.11
#
# A FOLDER that already holds a root is used again.
set -euo pipefail
((EUID == 0)) || exec sudo "$0" "$@"
suite=${1:?Name a Debian release, such as trixie}
root=${2:-/var/tmp/fieldtextures-$suite}
cd "$(dirname "$0")/.."

if [[ ! -x $root/usr/bin/sudo ]]; then
  Scripts/setup.sh root
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  debootstrap --variant=minbase --include=git,sudo,ca-certificates "$suite" "$root" "$mirror"
fi
cp /etc/hosts /etc/resolv.conf "$root/etc/"
cp -r /usr/local/share/ca-certificates "$root/usr/local/share/"
rm -rf "$root/srv/origin.git" "$root/srv/checkout"
git clone --quiet --bare --no-local . "$root/srv/origin.git"

cat >"$root/srv/prove.sh" <<'STEPS'
set -eux
update-ca-certificates
dpkg --purge fieldtextures
id user || useradd --create-home user
echo 'user ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/user
git clone --quiet file:///srv/origin.git /srv/checkout
chown -R user /srv/checkout
cd /srv/checkout
runuser -u user Scripts/demo.sh
runuser -u user Scripts/test.sh
cpack --config build/CPackConfig.cmake -B /srv/package
cp Data/eddies.vti /srv
cd /srv
rm -rf checkout
apt-get install -y ./package/*.deb
python3 -m fieldtextures lic eddies.vti -o lic.png
pvpython -c 'from paraview.simple import *
lic = LineIntegralConvolution(Input=OpenDataFile("eddies.vti"))
lic.UpdatePipeline()
assert lic.PointData["Texture"].GetRange() == (0, 1)'
dpkg --purge fieldtextures
test ! -e /usr/lib/python3/dist-packages/fieldtextures
STEPS

# The mounts belong to a private namespace, and end with it.
unshare --mount --fork sh -ec '
  mount -t proc proc "$1/proc"
  mount --rbind /dev "$1/dev"
  mount --rbind /sys "$1/sys"
  exec chroot "$1" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin \
    ${http_proxy:+http_proxy="$http_proxy"} bash /srv/prove.sh' sh "$root"
echo "FieldTextures builds, passes its tests and installs on $suite."
