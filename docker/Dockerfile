# From the top of the checkout:
#   docker build -f docker/Dockerfile -t shadelab .
FROM debian:12-slim AS build
COPY . /src
RUN /src/run package && cp /src/build/shadelab_*.deb /shadelab.deb

FROM debian:12-slim
COPY --from=build /shadelab.deb /tmp/shadelab.deb
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
        /tmp/shadelab.deb curl fonts-noto-core fonts-wqy-microhei \
    && rm -rf /tmp/shadelab.deb /var/lib/apt/lists/* \
    && useradd --uid 10001 --no-create-home --home-dir /data --shell /usr/sbin/nologin shadelab \
    && install -d -o shadelab -g shadelab /data
ENV SHADELAB_HOST=0.0.0.0 SHADELAB_PORT=8080 SHADELAB_DATA=/data
USER 10001:10001
WORKDIR /data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=20s \
    CMD curl --fail --silent --noproxy '*' "http://127.0.0.1:$SHADELAB_PORT/readyz"
ENTRYPOINT ["shadelab"]
CMD ["serve"]
