-- The Redis store, version 1. Redis runs each call whole or not at all, and each is harmless to repeat.
-- The first argument names a function below. Times are milliseconds of Redis's own clock. All keys begin "shadelab:".
--
--   version                string  of this layout
--   room                   string  the bytes that count against the quota
--   turn                   string  counts claims
--   upload:DIGEST          string  the bytes
--   temporary              zset    digests, by when they were last touched
--   keys                   hash    idempotency key -> id
--   active                 zset    the ids of unfinished batches, by their last turn
--   ended                  zset    the ids of all others, by when they ended or began to arrive
--   batch:ID               hash    counts and times
--   batch:ID:queue         stream  item N is the entry 0-(N+1), read by the group "workers"
--   batch:ID:labels, :summaries, :bodies    hashes, by N

local run = redis.call
local group = 'workers'
local calls = {}

local function key(name) return 'shadelab:' .. name end
local function batch(id, part) return key('batch:' .. id .. (part and ':' .. part or '')) end
local function entry(index) return '0-' .. (index + 1) end

local function now()
    local time = run('TIME')
    return time[1] * 1000 + math.floor(time[2] / 1000)
end

local function room() return tonumber(run('GET', key('room')) or 0) end
local function fits(quota, size) return room() + size <= tonumber(quota) end
local function unfinished(id) return run('ZSCORE', key('active'), id) end

function calls.version(own)
    if run('EXISTS', key('version')) == 0 then run('SET', key('version'), own) end
    return run('GET', key('version'))
end

-- Uploads

function calls.upload_size(digest)
    return run('EXISTS', key('upload:' .. digest)) == 1 and run('STRLEN', key('upload:' .. digest))
end

function calls.touch_upload(digest)
    if run('ZSCORE', key('temporary'), digest) then run('ZADD', key('temporary'), now(), digest) end
    return calls.upload_size(digest)
end

function calls.put_upload(quota, digest, bytes, tenure)
    if not calls.touch_upload(digest) then
        if not fits(quota, #bytes) then return 'over quota' end
        run('SET', key('upload:' .. digest), bytes)
        run('INCRBY', key('room'), #bytes)
        run('ZADD', key('temporary'), now(), digest)
    end
    if tenure == 'lasting' then run('ZREM', key('temporary'), digest) end
end

function calls.remove_upload(digest)
    local size = calls.upload_size(digest)
    run('ZREM', key('temporary'), digest)
    if not size then return 0 end
    run('UNLINK', key('upload:' .. digest))
    run('DECRBY', key('room'), size)
    return 1
end

-- Batches

local function receipt(id) return id and {id, run('HGET', batch(id), 'fingerprint')} end
local function holder(idempotency) return idempotency ~= '' and run('HGET', key('keys'), idempotency) end

function calls.begin(quota, id, idempotency, fingerprint, files, total, bytes)
    if holder(idempotency) or run('EXISTS', batch(id)) == 1 then return receipt(holder(idempotency)) end
    if not fits(quota, bytes) then return 'over quota' end
    run('HSET', batch(id), 'fingerprint', fingerprint, 'files', files, 'total', total, 'bytes', bytes)
    run('INCRBY', key('room'), bytes)
    run('ZADD', key('ended'), now(), id)
    run('XGROUP', 'CREATE', batch(id, 'queue'), group, 0, 'MKSTREAM')
end

local function expect_items(id, count)
    if run('EXISTS', batch(id)) == 1 and run('HLEN', batch(id, 'labels')) >= tonumber(count) then return end
    error('a part of the batch was lost on the way. Send it again')
end

function calls.fill(id, first, ...)
    expect_items(id, first)
    if run('HEXISTS', batch(id, 'labels'), first) == 1 then return end
    local items = {...}
    for i = 1, #items / 2 do
        local index = first + i - 1
        run('HSET', batch(id, 'labels'), index, items[2 * i - 1])
        run('XADD', batch(id, 'queue'), entry(index), 'request', items[2 * i])
    end
end

-- A full Redis refuses a call whose first write adds something, so this one begins by taking away.
function calls.remove(id)
    if run('EXISTS', batch(id)) == 0 then return run('ZREM', key('ended'), id) end
    local bytes, idempotency = unpack(run('HMGET', batch(id), 'bytes', 'key'))
    run('UNLINK', batch(id, 'queue'), batch(id, 'labels'), batch(id, 'summaries'), batch(id, 'bodies'))
    run('HDEL', batch(id), 'files', 'bytes', 'key')
    run('DECRBY', key('room'), bytes or 0)
    if idempotency then run('HDEL', key('keys'), idempotency) end
    if run('ZREM', key('active'), id) == 1 then
        run('HSET', batch(id), 'cancelled', 1, 'ended', now())
        run('ZADD', key('ended'), now(), id)
    else
        run('UNLINK', batch(id))
        run('ZREM', key('ended'), id)
    end
end

function calls.open(id, idempotency)
    if run('HEXISTS', batch(id), 'created') == 1 then return receipt(id) end
    if holder(idempotency) then
        calls.remove(id)
        return receipt(holder(idempotency))
    end
    expect_items(id, run('HGET', batch(id), 'total'))
    run('ZREM', key('ended'), id)
    run('HSET', batch(id), 'created', now())
    run('ZADD', key('active'), 0, id)
    if idempotency ~= '' then
        run('HSET', batch(id), 'key', idempotency)
        run('HSET', key('keys'), idempotency, id)
    end
    return receipt(id)
end

function calls.status(id)
    return run('HEXISTS', batch(id), 'created') == 1 and
        run('HMGET', batch(id), 'total', 'succeeded', 'failed', 'started', 'cancelled', 'created', 'ended')
end

function calls.files(id) return run('HGET', batch(id), 'files') end

function calls.list(id, first, count)
    local items = {}
    for index = tonumber(first), math.min(first + count, run('HLEN', batch(id, 'labels'))) - 1 do
        items[#items + 1] = {run('HGET', batch(id, 'labels'), index), run('HGET', batch(id, 'summaries'), index)}
    end
    return items
end

-- The queue

local function hand_out(id, found, attempt)
    run('HSET', batch(id), 'started', 1)
    run('ZADD', key('active'), run('INCR', key('turn')), id)
    return {id, found[1]:sub(3) - 1, found[2][2], attempt}
end

function calls.claim(consumer, lease)
    local best, fewest = false, math.huge
    for place = 0, run('ZCARD', key('active')) - 1 do
        local id = run('ZRANGE', key('active'), place, place)[1]
        local queue = batch(id, 'queue')
        local lapsed = run('XPENDING', queue, group, 'IDLE', lease, '-', '+', 1)[1]
        if lapsed then return hand_out(id, run('XCLAIM', queue, group, consumer, 0, lapsed[1])[1], lapsed[4] + 1) end
        local under_way = run('XPENDING', queue, group)[1]
        if under_way < fewest and run('XLEN', queue) > under_way then best, fewest = id, under_way end
        if fewest == 0 then break end
    end
    if not best then return false end
    local read = run('XREADGROUP', 'GROUP', group, consumer, 'COUNT', 1, 'STREAMS', batch(best, 'queue'), '>')
    return hand_out(best, read[1][2][1], 1)
end

function calls.renew(id, index, consumer)
    return unfinished(id) and #run('XCLAIM', batch(id, 'queue'), group, consumer, 0, entry(index), 'JUSTID')
end

function calls.release(id, index, consumer, attempts)
    if not unfinished(id) then return end
    run('XCLAIM', batch(id, 'queue'), group, consumer, 0, entry(index), 'TIME', 1, 'RETRYCOUNT', attempts, 'JUSTID')
end

function calls.finish(quota, id, index, verdict, summary, body)
    if not unfinished(id) or run('HEXISTS', batch(id, 'summaries'), index) == 1 then return end
    local size = #summary + #body
    if verdict == 'succeeded' and not fits(quota, size) then return 'over quota' end
    run('HSET', batch(id, 'bodies'), index, body)
    run('HSET', batch(id, 'summaries'), index, summary)
    run('HINCRBY', batch(id), verdict, 1)
    run('HINCRBY', batch(id), 'bytes', size)
    run('INCRBY', key('room'), size)
    run('XACK', batch(id, 'queue'), group, entry(index))
    run('XDEL', batch(id, 'queue'), entry(index))
    if run('XLEN', batch(id, 'queue')) > 0 then return end
    run('UNLINK', batch(id, 'queue'))
    run('ZREM', key('active'), id)
    run('HSET', batch(id), 'ended', now())
    run('ZADD', key('ended'), now(), id)
end

-- Upkeep

-- Gives the number of things removed, which is at most a hundred of each kind.
function calls.sweep(keep)
    local function older(name, time) return run('ZRANGEBYSCORE', key(name), 0, time, 'LIMIT', 0, 100) end
    local removed, oldest = 0, now()
    for _, id in ipairs(older('ended', oldest - keep)) do
        -- One that is still arriving gets a minute, however short the keeping.
        if calls.status(id) or run('ZSCORE', key('ended'), id) + 60000 < oldest then
            calls.remove(id)
            removed = removed + 1
        end
    end
    for _, id in ipairs(run('ZRANGE', key('active'), 0, -1)) do
        oldest = math.min(oldest, run('HGET', batch(id), 'created'))
    end
    for _, digest in ipairs(older('temporary', oldest - keep)) do removed = removed + calls.remove_upload(digest) end
    return removed
end

function calls.usage()
    local ids, items = run('ZRANGE', key('active'), 0, -1), 0
    for _, id in ipairs(ids) do items = items + run('XLEN', batch(id, 'queue')) end
    return {room(), #ids, items}
end

return calls[ARGV[1]](unpack(ARGV, 2))
