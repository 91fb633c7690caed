package sparc.transport.udp;

import static sparc.internal.util.Checks.require;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import reactor.core.Disposable;

/**
 * A UDP socket that speaks {@link Datagram}s, with an event loop of its own. The protocol's state lives on that loop
 * and needs no locks. The socket is never connected, so a peer that is not up yet is no error.
 */
final class Endpoint implements AutoCloseable {

    /** How often the ends repeat themselves and look at the clock. */
    static final Duration TICK = Duration.ofMillis(100);

    /** Copies of a message that will not be repeated later. */
    static final int COPIES = 8;

    private static final int BUFFER_BYTES = 4 << 20;

    /** What Linux charges a socket's buffer for one full datagram. */
    private static final int BYTES_PER_QUEUED_DATAGRAM = 2304;

    private final EventLoopGroup group =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("sparc-udp", true), NioIoHandler.newFactory());
    private final LinkCounters counters;
    private final DatagramChannel channel;
    private volatile BiConsumer<Datagram, InetSocketAddress> handler = (datagram, source) -> {};
    private volatile Consumer<Throwable> sendFailure = cause -> {};

    /** Binds the socket. Datagrams wait in the operating system's buffer until {@link #receive} is called. */
    Endpoint(InetSocketAddress address, LinkCounters counters) throws IOException {
        this.counters = counters;
        ChannelFuture bound = new Bootstrap()
                .group(group)
                .channel(NioDatagramChannel.class)
                .option(ChannelOption.AUTO_READ, false)
                .option(ChannelOption.SO_RCVBUF, BUFFER_BYTES)
                .option(ChannelOption.WRITE_BUFFER_WATER_MARK, new WriteBufferWaterMark(BUFFER_BYTES, BUFFER_BYTES))
                // One byte more than is legal, so that a longer datagram is not cut down to a legal one.
                .option(
                        ChannelOption.RECVBUF_ALLOCATOR,
                        new FixedRecvByteBufAllocator(DatagramLayout.MAX_BYTES + 1).maxMessagesPerRead(64))
                .handler(new Inbound())
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            stopLoop();
            throw new IOException(
                    "cannot listen on " + describe(address) + ": "
                            + bound.cause().getMessage(),
                    bound.cause());
        }
        channel = (DatagramChannel) bound.channel();
    }

    /** A socket on any free port, which is open to other machines only if the peer is on one. */
    static Endpoint toward(InetSocketAddress peer, LinkCounters counters) throws IOException {
        require(!peer.isUnresolved(), "cannot find the host %s", peer.getHostString());
        require(peer.getPort() != 0, "cannot send to port 0");
        InetAddress host = peer.getAddress();
        return new Endpoint(
                host.isLoopbackAddress() ? new InetSocketAddress(host, 0) : new InetSocketAddress(0), counters);
    }

    static String describe(InetSocketAddress address) {
        return address.getHostString() + ":" + address.getPort();
    }

    InetSocketAddress address() {
        return channel.localAddress();
    }

    /** The datagrams that the operating system will queue, which is often fewer than was asked for. */
    int capacity() {
        return channel.config().getReceiveBufferSize() / BYTES_PER_QUEUED_DATAGRAM;
    }

    EventLoop loop() {
        return channel.eventLoop();
    }

    /** Starts passing datagrams, and where each came from, to a handler on the event loop. */
    void receive(BiConsumer<Datagram, InetSocketAddress> newHandler) {
        handler = newHandler;
        channel.config().setAutoRead(true);
    }

    void onSendFailure(Consumer<Throwable> listener) {
        sendFailure = listener;
    }

    /** Runs the task on the event loop now and at every tick. */
    Disposable everyTick(Runnable task) {
        Future<?> timer = loop().scheduleWithFixedDelay(task, 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
        return () -> timer.cancel(false);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the listener sees the outcome
    void send(Datagram datagram, InetSocketAddress to) {
        if (!channel.isWritable()) {
            counters.drop(Drop.OVERFLOW);
            return;
        }
        counters.sent(datagram);
        channel.writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(DatagramLayout.write(datagram)), to))
                .addListener(write -> {
                    if (!write.isSuccess()) {
                        counters.drop(Drop.UNSENT);
                        sendFailure.accept(write.cause());
                    }
                });
    }

    /** Closes the socket, after whatever was already handed to the event loop. */
    @Override
    public void close() {
        if (!group.isShuttingDown()) {
            channel.close().awaitUninterruptibly();
            stopLoop();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a daemon thread with nothing left to do
    private void stopLoop() {
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS);
    }

    private final class Inbound extends SimpleChannelInboundHandler<DatagramPacket> {
        @Override
        protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
            counters.received();
            Datagram datagram;
            try {
                datagram = DatagramLayout.read(ByteBufUtil.getBytes(packet.content()));
            } catch (IllegalArgumentException e) {
                counters.drop(Drop.MALFORMED);
                return;
            }
            handler.accept(datagram, packet.sender());
        }
    }
}
